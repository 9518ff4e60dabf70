package io.restaple.job.query;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A span of time; a null end is open. It has its start and not its end. */
public record TimeRange(@Nullable Instant from, @Nullable Instant until) {
  public static final TimeRange ALWAYS = new TimeRange(null, null);
}
