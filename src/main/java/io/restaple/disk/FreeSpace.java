package io.restaple.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Tells whether a folder can still take files. */
public record FreeSpace(Path folder, long leastBytes) {
  public Optional<String> problem() {
    try {
      long free = Files.getFileStore(folder).getUsableSpace();
      if (free < leastBytes) {
        return Optional.of(
            folder + " is full: " + (free >> 20) + " MB are free, less than limits.min_free_mb");
      }
      return Files.isWritable(folder) ? Optional.empty() : Optional.of(folder + " is read-only");
    } catch (IOException e) {
      return Optional.of(folder + " cannot be reached");
    }
  }

  /** Throws the problem, if there is one. */
  public void require() throws IOException {
    Optional<String> problem = problem();
    if (problem.isPresent()) {
      throw new IOException(problem.get());
    }
  }
}
