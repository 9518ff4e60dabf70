package io.restaple.job;

import io.restaple.batch.ModelUsage;
import io.restaple.job.store.StoredJson;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.statement.StatementContext;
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
    ModelUsage usage,
    Remarks remarks,
    int revision,
    JobStatus ending) {

  /** Maps a whole row of the jobs table. */
  public static Job map(ResultSet row, StatementContext context) throws SQLException {
    String reply = row.getString("reply");
    String remarks = row.getString("remarks");
    return new Job(
        UUID.fromString(row.getString("id")),
        row.getString("channel"),
        row.getString("source_name"),
        row.getString("sha256"),
        row.getLong("size_bytes"),
        row.getString("submitted_by"),
        reply == null ? null : StoredJson.read(reply, ReplyAddress.class),
        JobStatus.of(row.getString("status")),
        row.getString("error"),
        Instant.ofEpochMilli(row.getLong("created_at")),
        Instant.ofEpochMilli(row.getLong("updated_at")),
        row.getInt("original_kept") == 1,
        row.getInt("page_count"),
        row.getInt("pages_read"),
        row.getInt("document_count"),
        row.getObject("confidence") == null ? null : row.getDouble("confidence"),
        row.getString("method"),
        new ModelUsage(
            row.getString("model"),
            row.getInt("model_calls"),
            row.getInt("model_images"),
            row.getLong("input_tokens"),
            row.getLong("output_tokens"),
            row.getString("model_fallback")),
        remarks == null ? Remarks.NONE : StoredJson.read(remarks, Remarks.class),
        row.getInt("revision"),
        JobStatus.of(row.getString("ending")));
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
