package io.restaple.channel.source;

import io.restaple.config.Options;
import java.time.Duration;

/**
 * How long a file must have stopped changing before it is taken.
 *
 * @param stable for a file that ends as its format says
 * @param incomplete for one that does not, because its writer may only be pausing
 */
public record Patience(Duration stable, Duration incomplete) {
  static Patience read(Options options) {
    return new Patience(
        Pickup.seconds(options, "stable_seconds", 2, 0),
        Pickup.seconds(options, "incomplete_seconds", 60, 0));
  }
}
