package io.restaple.job.query;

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
    int deliveredCount) {}
