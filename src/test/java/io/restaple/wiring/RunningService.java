package io.restaple.wiring;

import static org.awaitility.Awaitility.await;

import io.restaple.channel.ChannelState;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.Output;
import io.restaple.job.task.Tasks;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.awaitility.core.ConditionEvaluationListener;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.EvaluatedCondition;
import org.awaitility.core.TimeoutEvent;

/** The real service in this process, on a free port of loopback, with its log in memory. */
public final class RunningService implements AutoCloseable {
  private static final int PORTS = 4000;
  private static final AtomicInteger NEXT_PORT = new AtomicInteger(new Random().nextInt(PORTS));

  /** Logging is global, so services that run side by side share it. */
  private static final StringWriter LOG = new StringWriter();

  private final Path home;
  private final int port;
  private final int logStart = LOG.getBuffer().length();
  private final Server server;

  private RunningService(Path home, Map<String, String> settings) {
    this.home = home;
    this.port = Integer.parseInt(settings.getOrDefault("RESTAPLE_SERVER__PORT", "" + freePort()));
    Map<String, String> environment = new HashMap<>();
    environment.put("RESTAPLE_SERVER__PORT", String.valueOf(port));
    environment.put("RESTAPLE_JOBS__RETRY_MIN_SECONDS", "0.2");
    environment.put("RESTAPLE_JOBS__RETRY_MAX_SECONDS", "1");
    environment.putAll(settings);
    Settings loaded = Settings.load(home, environment);
    Logging.to(new PrintWriter(LOG, true), loaded.service().log());
    this.server = new Server(loaded, environment);
  }

  /** An empty home gets the shipped channels, of which {@code general} takes uploads. */
  public static RunningService start(Path home) {
    return start(home, Map.of());
  }

  public static RunningService start(Path home, Map<String, String> environment) {
    return new RunningService(home, environment);
  }

  /**
   * A port that nothing takes before the test does: the system hands out only higher ones, and each
   * test process counts through a range of its own.
   */
  public static int freePort() {
    IOException taken = null;
    for (int tries = 0; tries < 100; tries++) {
      int port =
          12_000 + PORTS * Integer.getInteger("test.fork", 0) + NEXT_PORT.getAndIncrement() % PORTS;
      try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
        return socket.getLocalPort();
      } catch (IOException e) {
        taken = e;
      }
    }
    throw new UncheckedIOException(taken);
  }

  /** Waits long enough for a busy machine. */
  public static ConditionFactory patiently() {
    // The threads of test servers throw when a client goes away.
    return await()
        .dontCatchUncaughtExceptions()
        .atMost(Duration.ofSeconds(Long.getLong("settleTimes", 120)))
        .pollInterval(Duration.ofMillis(50));
  }

  /** The text of a channel file; a parameter is {@code name=value}, or a list of such. */
  public static String channelText(String template, Object... parameters) {
    StringBuilder text = new StringBuilder("- templatedRoute:\n    routeTemplateRef: " + template);
    text.append("\n    parameters:\n");
    for (String parameter : flat(List.of(parameters)).toList()) {
      String[] parts = parameter.split("=", 2);
      text.append(
          "      - {name: %s, value: '%s'}\n".formatted(parts[0], parts[1].replace("'", "''")));
    }
    return text.toString();
  }

  private static Stream<String> flat(Object item) {
    return item instanceof List<?> list
        ? list.stream().flatMap(RunningService::flat)
        : Stream.of((String) item);
  }

  public Service service() {
    return server.service();
  }

  public Path home() {
    return home;
  }

  public int port() {
    return port;
  }

  public URI uri(String path) {
    return URI.create("http://127.0.0.1:" + port + path);
  }

  public String log() {
    return LOG.getBuffer().substring(logStart);
  }

  /** Writes a channel file and puts it into effect; it must be good. */
  public void channel(String name, String template, Object... parameters) {
    String error = write(name, channelText(template, parameters)).fileError();
    if (error != null) {
      throw new AssertionError(error);
    }
  }

  /** Writes a channel file and has it loaded. */
  public ChannelState write(String name, String text) {
    synchronized (service().channels()) {
      Paper.save(home.resolve("channels/" + name + ".yaml"), text.getBytes(StandardCharsets.UTF_8));
      service().channels().reload();
    }
    return state(name);
  }

  public void delete(String channel) throws IOException {
    Files.delete(home.resolve("channels/" + channel + ".yaml"));
    service().channels().reload();
  }

  public ChannelState state(String channel) {
    return service().channels().state(channel).orElseThrow();
  }

  /** Hands a file to an upload channel, as the API does. */
  public UUID upload(String channel, String name, byte[] content) {
    Path file =
        Paper.save(service().scratch().root().resolve(UUID.randomUUID().toString()), content);
    return service()
        .uploads()
        .accept(service().channels().find(channel).orElseThrow(), name, file, "tester");
  }

  public Job job(UUID id) {
    return service().jobs().find(id).orElseThrow();
  }

  /** A channel's jobs, oldest first. */
  public List<Job> jobs(String channel) {
    String sql = "SELECT * FROM jobs WHERE channel = ? ORDER BY created_at, id";
    return service()
        .database()
        .jdbi()
        .withHandle(h -> h.select(sql, channel).mapTo(Job.class).list());
  }

  /** Waits until nothing is left to do for a job, and checks how it ended. */
  public Job awaitJob(UUID id, JobStatus expected) {
    eventually().until(() -> isIdle(id));
    Job job = job(id);
    if (job.status() != expected) {
      throw new AssertionError("expected " + expected + ": " + job + "\n" + endOf(log()));
    }
    return job;
  }

  /** Waits until a channel has at least so many jobs, with nothing left to do. */
  public List<Job> awaitJobs(String channel, int count) {
    eventually()
        .until(
            () -> jobs(channel),
            jobs -> jobs.size() >= count && jobs.stream().allMatch(job -> isIdle(job.id())));
    return jobs(channel);
  }

  /** Waits until a channel is unhealthy for a reason that holds this text. */
  public void awaitProblem(String channel, String text) {
    eventually().until(() -> String.valueOf(state(channel).problem()), p -> p.contains(text));
  }

  /** Like {@link #patiently()}, and shows the service's log if the wait is in vain. */
  public ConditionFactory eventually() {
    return patiently(this::log);
  }

  public static ConditionFactory patiently(Supplier<String> log) {
    return patiently()
        .conditionEvaluationListener(
            new ConditionEvaluationListener<Object>() {
              @Override
              public void conditionEvaluated(EvaluatedCondition<Object> condition) {}

              @Override
              public void onTimeout(TimeoutEvent event) {
                throw new AssertionError(event.getDescription() + "\n" + endOf(log.get()));
              }
            });
  }

  /** The PDFs of a job with a local output. */
  public List<Path> documents(UUID job) {
    return service().jobs().outputs(job).stream()
        .filter(Output::document)
        .map(output -> Path.of(output.path()))
        .toList();
  }

  private static String endOf(String log) {
    return log.substring(Math.max(0, log.length() - 2000));
  }

  private boolean isIdle(UUID job) {
    String sql = "SELECT COUNT(*) FROM tasks WHERE job_id = ? AND " + Tasks.QUEUED;
    return service().database().jdbi().withHandle(h -> h.select(sql, job).mapTo(int.class).one())
        == 0;
  }

  @Override
  public void close() {
    server.close();
  }
}
