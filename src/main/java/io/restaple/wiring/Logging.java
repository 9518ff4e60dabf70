package io.restaple.wiring;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.Causes;
import io.restaple.batch.OneLine;
import io.restaple.config.Options;
import io.restaple.job.Jobs;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Where log lines go. */
public final class Logging {
  /** The {@code log.level} setting. */
  enum Detail {
    DEBUG,
    INFO,
    WARN
  }

  /** The {@code log.format} setting. */
  enum Format {
    TEXT,
    JSON
  }

  /** The {@code log.*} settings. */
  public record Config(Detail level, Format format) {
    static Config from(Options options) {
      return new Config(
          options.choice("log.level", Detail.INFO), options.choice("log.format", Format.TEXT));
    }

    public boolean isJson() {
      return format == Format.JSON;
    }
  }

  /** Libraries whose warnings quote documents, or repeat what the service says in its own words. */
  private static final List<String> MUTED =
      List.of(
          "org.apache.pdfbox",
          "org.apache.fontbox",
          "org.apache.poi",
          "org.apache.camel.component.file",
          "org.apache.camel.component.mail",
          "org.apache.camel.component.jms",
          "org.apache.camel.impl.engine.AbstractCamelContext",
          "org.apache.camel.impl.engine.DefaultShutdownStrategy",
          "org.apache.camel.support.ScheduledPollConsumer",
          "org.apache.activemq",
          "org.springframework.jms",
          "org.flywaydb",
          "com.zaxxer.hikari",
          "software.amazon.awssdk");

  /** The log manager holds loggers weakly, and would forget their levels. */
  private static final List<Logger> CONFIGURED = new ArrayList<>();

  /** Java's own manager drops its handlers as a shutdown begins, and with them the drain's log. */
  public static final class LastingManager extends LogManager {
    @Override
    public void reset() {}
  }

  private Logging() {}

  /** Commands that run and exit speak through their own output alone. */
  public static CompletableFuture<Void> silence() {
    System.setProperty("java.util.logging.manager", LastingManager.class.getName());
    // Java's logging begins by opening every library, which need not hold up the caller.
    return CompletableFuture.runAsync(Logging::dropHandlers);
  }

  private static void dropHandlers() {
    Logger root = Logger.getLogger("");
    List.of(root.getHandlers()).forEach(root::removeHandler);
    root.setLevel(Level.OFF);
  }

  /** One line for each event, with the id of the job that it concerns. */
  public static void to(PrintWriter out, Config config) {
    silence().join();
    Level ours =
        switch (config.level()) {
          case DEBUG -> Level.FINE;
          case INFO -> Level.INFO;
          case WARN -> Level.WARNING;
        };
    set("", Level.WARNING);
    set("io.restaple", ours);
    set("channel", ours);
    MUTED.forEach(name -> set(name, Level.OFF));
    Logger.getLogger("").addHandler(new Lines(out, config));
  }

  private static synchronized void set(String name, Level level) {
    Logger logger = Logger.getLogger(name);
    logger.setLevel(level);
    CONFIGURED.add(logger);
  }

  private record Entry(
      Instant time, String level, @Nullable String job, String message, String trace) {
    String text() {
      return String.format(
          "%s %-5s %s%s%s",
          time.truncatedTo(ChronoUnit.SECONDS),
          level,
          job == null ? "" : "job=" + job + " ",
          message,
          trace.isEmpty() ? "" : "\n" + trace);
    }

    String json() {
      ObjectNode line =
          JsonNodeFactory.instance
              .objectNode()
              .put("time", time.truncatedTo(ChronoUnit.MILLIS).toString())
              .put("level", level)
              .put("message", message);
      if (job != null) {
        line.put("job", job);
      }
      return (trace.isEmpty() ? line : line.put("stack_trace", trace)).toString();
    }
  }

  private static final class Lines extends Handler {
    private final PrintWriter out;
    private final Config config;
    private final Formatter messages = new SimpleFormatter();

    Lines(PrintWriter out, Config config) {
      this.out = out;
      this.config = config;
    }

    @Override
    public void publish(LogRecord event) {
      String message = OneLine.of(String.valueOf(messages.formatMessage(event)));
      StringWriter trace = new StringWriter();
      Throwable thrown = event.getThrown();
      if (thrown != null
          && (config.level() == Detail.DEBUG || event.getLevel().equals(Level.SEVERE))) {
        thrown.printStackTrace(new PrintWriter(trace));
      } else if (thrown != null) {
        message += ": " + Causes.describe(thrown);
      }
      Entry entry =
          new Entry(
              event.getInstant(),
              nameOf(event.getLevel()),
              MDC.get(Jobs.LOG_KEY),
              Causes.mask(message).stripTrailing(),
              Causes.mask(trace.toString()).stripTrailing());
      out.println(config.isJson() ? entry.json() : entry.text());
    }

    private static String nameOf(Level level) {
      if (level.intValue() >= Level.WARNING.intValue()) {
        return level.equals(Level.SEVERE) ? "ERROR" : "WARN";
      }
      return level.equals(Level.INFO) ? "INFO" : "DEBUG";
    }

    @Override
    public void flush() {
      out.flush();
    }

    @Override
    public void close() {
      flush();
    }
  }
}
