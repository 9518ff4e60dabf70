package io.restaple.job;

import io.restaple.batch.ModelUsage;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jspecify.annotations.Nullable;

/**
 * One batch on its way through the service.
 *
 * @param submittedBy a token's name or a mail's sender
 * @param reply where the split files are mailed back to, if they are
 * @param error why it failed; on a job in progress, why it waits for another try
 * @param pageCount 0 until the file has been opened
 * @param method as {@link io.restaple.batch.Outcome#method()}; null until the pages are judged
 * @param revision from 1; the one that is delivered, or on its way
 * @param ending the status that it takes once its files have reached their output
 */
public record Job(
    UUID id,
    String channel,
    String sourceName,
    String sha256,
    long sizeBytes,
    @Nullable String submittedBy,
    @Nullable ReplyAddress reply,
    JobStatus status,
    @Nullable String error,
    Instant createdAt,
    Instant updatedAt,
    boolean originalKept,
    int pageCount,
    int pagesRead,
    int documentCount,
    @Nullable Double confidence,
    @Nullable String method,
    @ColumnName("model") ModelUsage usage,
    Remarks remarks,
    int revision,
    JobStatus ending) {

  public Job {
    remarks = Objects.requireNonNullElse(remarks, Remarks.NONE); // as an empty column gives
  }

  /** Empty if a reviewer can be asked about it again. */
  public Optional<String> whyNotReopened() {
    return Optional.ofNullable(
        switch (status) {
          case PENDING, PROCESSING -> "the job is still in progress";
          case REVIEW -> "the job waits for review already";
          case FAILED -> "the job failed; retry it first";
          case AUTO_SPLIT, APPROVED, REJECTED -> {
            if (method == null) {
              yield "this is a refused mail, which was never split; retry it to take it";
            }
            yield originalKept ? null : "the original of this job is no longer stored";
          }
        });
  }
}
