package io.restaple.job;

import io.restaple.batch.Outcome;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A batch that a person was asked about.
 *
 * @param adjusted the reviewer's version, if there is one
 */
public record Review(
    UUID id,
    UUID jobId,
    String channel,
    Status status,
    Outcome proposed,
    @Nullable Outcome adjusted,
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

  /** The version that an approval writes. */
  public Outcome active() {
    return adjusted == null ? proposed : adjusted;
  }
}
