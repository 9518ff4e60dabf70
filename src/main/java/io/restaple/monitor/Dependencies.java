package io.restaple.monitor;

import com.fasterxml.jackson.annotation.JsonValue;
import io.restaple.batch.Causes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Knows which of the things that the service stands on are down. */
public final class Dependencies {
  private static final Logger LOG = LoggerFactory.getLogger(Dependencies.class);

  /** Anyone may ask for the health, so an answer is used again for this long. */
  private static final Duration FRESH = Duration.ofSeconds(1);

  /** A server that is silent for this long counts as down until it answers. */
  private static final Duration PATIENCE = Duration.ofSeconds(4);

  /** What can be down. */
  public enum Part {
    DATABASE("the database cannot be reached"),
    DATA("the data folder is full or read-only"),
    STORAGE("the file storage cannot be reached"),
    BROKER("the broker cannot be reached");

    private final String failure;

    Part(String failure) {
      this.failure = failure;
    }

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Names no address, so anyone may see it. */
    public String failure() {
      return failure;
    }
  }

  /** Throws if its part does not work. */
  @FunctionalInterface
  public interface Check {
    void run() throws Exception;
  }

  private record Round(Instant began, CompletableFuture<Boolean> works) {}

  private final Map<Part, Check> checks;
  private final Clock clock;
  private final Map<Part, Round> rounds = new EnumMap<>(Part.class);
  private final Set<Part> logged = ConcurrentHashMap.newKeySet();

  public Dependencies(Map<Part, Check> checks, Clock clock) {
    this.checks = new EnumMap<>(checks);
    this.clock = clock;
  }

  /** The parts that this service has. */
  public Set<Part> parts() {
    return checks.keySet();
  }

  public List<Part> down() {
    return current().entrySet().stream()
        .filter(round -> !works(round.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** All parts are asked at once, and none again while it owes an answer. */
  private synchronized Map<Part, Round> current() {
    Instant now = clock.instant();
    checks.forEach(
        (part, check) -> {
          Round last = rounds.get(part);
          if (last == null || (last.works.isDone() && last.began.plus(FRESH).isBefore(now))) {
            rounds.put(
                part,
                new Round(
                    now,
                    CompletableFuture.supplyAsync(
                        () -> passes(part, check), Dependencies::inBackground)));
          }
        });
    return new EnumMap<>(rounds);
  }

  private boolean works(Round round) {
    long left = Duration.between(clock.instant(), round.began.plus(PATIENCE)).toMillis();
    return round.works.copy().completeOnTimeout(false, left, TimeUnit.MILLISECONDS).join();
  }

  private boolean passes(Part part, Check check) {
    try {
      check.run();
      if (logged.remove(part)) {
        LOG.info("Up again: {}", part.label());
      }
      return true;
    } catch (Exception e) {
      if (logged.add(part)) {
        LOG.warn("Down: {}: {}", part.label(), Causes.describe(e));
      }
      return false;
    }
  }

  private static void inBackground(Runnable check) {
    Thread thread = new Thread(check, "health-check");
    thread.setDaemon(true);
    thread.start();
  }
}
