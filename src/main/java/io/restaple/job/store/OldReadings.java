package io.restaple.job.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Drops page readings by their age. {@link Retention} drops them with their job, but only on the
 * node that happens to expire it.
 *
 * @param folder holds one folder for each file, named by its SHA-256
 */
public record OldReadings(Path folder, Consumer<String> forget, Duration keep, Clock clock) {
  public void expire() throws IOException {
    if (Files.isDirectory(folder)) {
      long oldest = clock.millis() - keep.plusDays(1).toMillis();
      try (Stream<Path> all = Files.list(folder)) {
        all.filter(readings -> readings.toFile().lastModified() < oldest)
            .map(readings -> String.valueOf(readings.getFileName()))
            .filter(name -> name.matches("[0-9a-f]{64}"))
            .forEach(forget);
      }
    }
  }
}
