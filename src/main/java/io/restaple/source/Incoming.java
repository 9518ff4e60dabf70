package io.restaple.source;

import io.restaple.job.intake.Arrival;
import java.nio.file.Path;

/** A temporary file for the intake, with all that is kept of the message it came in. */
public record Incoming(Arrival arrival, Path file) {
  public static Incoming toSplit(Arrival arrival, Path file) {
    return new Incoming(arrival, file);
  }
}
