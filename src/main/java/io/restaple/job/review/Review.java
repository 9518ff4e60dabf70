package io.restaple.job.review;

import io.restaple.batch.Outcome;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A batch that a person was asked about.
 *
 * @param adjusted the reviewer's version, if there is one
 * @param decided the version that was last written, if any was
 */
public record Review(
    UUID id,
    UUID jobId,
    String channel,
    Status status,
    Kind kind,
    Outcome proposed,
    @Nullable Outcome adjusted,
    @Nullable Outcome decided,
    @Nullable String notes,
    Instant createdAt,
    @Nullable Instant resolvedAt,
    @Nullable String resolvedBy) {

  /** Only a pending review can change. */
  public enum Status {
    PENDING,
    APPROVED,
    REJECTED
  }

  /** Why it was last opened. */
  public enum Kind {
    /** Restaple was unsure, and wrote nothing. */
    DOUBT,
    /** Restaple was sure, and the batch was drawn for a check. */
    SPOT_CHECK,
    /** Somebody asked to look at a finished job again. */
    REOPENED
  }

  /** The version that the reviewer of a pending review started from. */
  public Outcome basis() {
    return decided == null ? proposed : decided;
  }

  /** The version that an approval writes. */
  public Outcome active() {
    return adjusted == null ? proposed : adjusted;
  }
}
