package io.restaple.web.jobs;

import io.restaple.batch.LeftOut;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.query.JobLists;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A job as the API gives it.
 *
 * @param progress only while the pages are being read or judged
 */
record JobView(
    UUID jobId,
    String channelName,
    String originalFilename,
    String status,
    List<String> outputPaths,
    @Nullable String error,
    Instant createdAt,
    Instant updatedAt,
    @Nullable UUID reviewId,
    @Nullable String submittedBy,
    @Nullable Integer pageCount,
    @Nullable Integer documentCount,
    @Nullable Double confidence,
    @Nullable String method,
    @Nullable Reading progress,
    @Nullable String container,
    List<LeftOut> leftOut,
    List<String> warnings,
    int revision,
    boolean originalKept) {

  record Reading(int pagesRead, int pageCount) {}

  static JobView of(JobLists.Entry entry) {
    Job job = entry.job();
    boolean reading =
        job.status() == JobStatus.PROCESSING && job.pageCount() > 0 && job.method() == null;
    return new JobView(
        job.id(),
        job.channel(),
        job.sourceName(),
        job.status().label(),
        entry.paths(),
        job.error(),
        job.createdAt(),
        job.updatedAt(),
        entry.reviewId(),
        job.submittedBy(),
        job.pageCount() == 0 ? null : job.pageCount(),
        job.method() == null ? null : job.documentCount(),
        job.confidence(),
        job.method(),
        reading ? new Reading(job.pagesRead(), job.pageCount()) : null,
        job.remarks().container(),
        job.remarks().leftOut(),
        job.remarks().sentences(),
        job.revision(),
        job.originalKept());
  }
}
