package io.restaple.llm;

import io.restaple.config.Options;
import java.time.Duration;

/** How often, and after how long, a failed call is tried again. */
public record Backoff(int maxRetries, Duration min, Duration max, double multiplier) {

  static Backoff from(Options options) {
    Backoff backoff =
        new Backoff(
            options.integer("ai.max_retries", 3, 0, 100),
            ModelSettings.seconds(options, "ai.backoff_min", 1, 0),
            ModelSettings.seconds(options, "ai.backoff_max", 60, 0),
            options.decimal("ai.backoff_multiplier", 2, 1, 100));
    if (backoff.min.compareTo(backoff.max) > 0) {
      options.reject("ai.backoff_max", "must not be less than ai.backoff_min");
    }
    return backoff;
  }

  /**
   * The pause before a retry: exponential up to the cap, times a jitter of 0.1 to 1.0.
   *
   * @param retry 1 for the first
   * @param random from 0 to 1
   */
  Duration before(int retry, double random) {
    double full =
        Math.min((double) max.toMillis(), min.toMillis() * Math.pow(multiplier, retry - 1));
    return Duration.ofMillis(Math.round(full * (0.1 + 0.9 * random)));
  }
}
