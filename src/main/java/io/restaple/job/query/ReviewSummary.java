package io.restaple.job.query;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A review without its splits.
 *
 * @param claimedBy who has it open now
 * @param deliveredCount the documents that went out ahead of this review
 */
public record ReviewSummary(
    UUID reviewId,
    UUID jobId,
    String channelName,
    String originalFilename,
    String status,
    int boundaryCount,
    double minConfidence,
    Instant createdAt,
    @Nullable Instant resolvedAt,
    @Nullable String resolvedBy,
    String kind,
    @Nullable String claimedBy,
    int deliveredCount) {

  static ReviewSummary map(ResultSet row, long now) throws SQLException {
    long resolvedAt = row.getLong("resolved_at");
    return new ReviewSummary(
        UUID.fromString(row.getString("id")),
        UUID.fromString(row.getString("job_id")),
        row.getString("channel"),
        row.getString("source_name"),
        row.getString("status"),
        row.getInt("boundary_count"),
        row.getDouble("min_confidence"),
        Instant.ofEpochMilli(row.getLong("created_at")),
        resolvedAt == 0 ? null : Instant.ofEpochMilli(resolvedAt),
        row.getString("resolved_by"),
        row.getString("kind"),
        row.getLong("claimed_until") > now ? row.getString("claimed_by") : null,
        row.getInt("early_count"));
  }
}
