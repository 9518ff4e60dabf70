package io.restaple.job.review;

import io.restaple.batch.Outcome;
import io.restaple.job.delivery.EarlyPart;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jspecify.annotations.Nullable;

/**
 * A batch that a person was asked about.
 *
 * @param adjusted the reviewer's version, if there is one
 * @param decided the version that was last written, if any was
 * @param earlyOpenings the first page of each document that went out ahead
 * @param seen the pages whose questions have been answered so far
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
    @ColumnName("early") List<Integer> earlyOpenings,
    List<Integer> seen,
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
    /** Restaple was unsure, and wrote at most an early part. */
    DOUBT,
    /** Restaple was sure, and what it delivered was drawn for a check. */
    SPOT_CHECK,
    /** Somebody asked to look at a finished job again. */
    REOPENED
  }

  public EarlyPart early() {
    return EarlyPart.of(proposed, earlyOpenings);
  }

  /** The version that the reviewer of a pending review started from. */
  public Outcome basis() {
    return decided == null || !decided.reviewed() ? proposed : decided;
  }

  /** Whether a split has every document of the early part, just as it went out. */
  public boolean keepsEarlyPart(Outcome outcome) {
    return early().documents().stream()
        .allMatch(
            was ->
                outcome
                    .split()
                    .documentOf(proposed.split().pagesOf(was))
                    .filter(is -> Changes.isSame(proposed, was, outcome, is))
                    .isPresent());
  }

  /** The version that an approval writes. */
  public Outcome active() {
    return adjusted == null ? proposed : adjusted;
  }
}
