package io.restaple.job;

import static io.restaple.job.JobStatus.APPROVED;
import static io.restaple.job.JobStatus.AUTO_SPLIT;
import static io.restaple.job.JobStatus.FAILED;
import static io.restaple.job.JobStatus.PENDING;
import static io.restaple.job.JobStatus.PROCESSING;
import static io.restaple.job.JobStatus.REJECTED;
import static io.restaple.job.JobStatus.REVIEW;

import io.restaple.job.task.IndexTasks;
import io.restaple.job.task.Task;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The only class that changes a job's status. docs/architecture.md draws the moves. */
public final class JobStates {
  private JobStates() {}

  private static Set<JobStatus> after(JobStatus status) {
    return switch (status) {
      case PENDING -> Set.of(PENDING, PROCESSING, FAILED);
      case PROCESSING -> Set.of(PROCESSING, REVIEW, AUTO_SPLIT, APPROVED, REJECTED, FAILED);
      case REVIEW -> Set.of(PROCESSING, AUTO_SPLIT, APPROVED, REJECTED);
      case AUTO_SPLIT, APPROVED -> Set.of(REVIEW, PROCESSING);
      case REJECTED -> Set.of(REVIEW);
      case FAILED -> Set.of(PENDING);
    };
  }

  /**
   * Moves a job, within the caller's transaction, and replaces its error. A job that comes to rest
   * is indexed anew.
   *
   * @throws ConflictException if no such move leads from where the job stands
   */
  public static void move(Handle handle, UUID job, JobStatus to, @Nullable String error, long now) {
    JobStatus from = lock(handle, job);
    if (!after(from).contains(to)) {
      throw new ConflictException("a job cannot go from " + from.label() + " to " + to.label());
    }
    handle.execute(
        "UPDATE jobs SET status = ?, error = ?, updated_at = ? WHERE id = ?", to, error, now, job);
    IndexTasks.replace(handle, job, Task.Kind.INDEX, now);
  }

  /** A worker takes the job up. The cause of the last attempt's failure stays for all to see. */
  public static void work(Handle handle, UUID job, long now) {
    String sql = "SELECT error FROM jobs WHERE id = ? AND error IS NOT NULL";
    move(
        handle,
        job,
        PROCESSING,
        handle.select(sql, job).mapTo(String.class).findOne().orElse(null),
        now);
  }

  /** Notes the status that the job will take once its files have reached their output. */
  public static void headFor(Handle handle, UUID job, JobStatus ending) {
    handle.execute("UPDATE jobs SET ending = ? WHERE id = ?", ending, job);
  }

  /** Where a job stands, which nobody else can change until the transaction ends. */
  public static JobStatus lock(Handle handle, UUID job) {
    lockRow(handle, job);
    return handle
        .select("SELECT status FROM jobs WHERE id = ?", job)
        .mapTo(String.class)
        .findOne()
        .map(JobStatus::of)
        .orElseThrow(() -> new ConflictException("the job was cleared meanwhile"));
  }

  /**
   * Keeps others from changing or clearing a job, if it is still there, until the transaction ends.
   */
  public static void lockRow(Handle handle, UUID job) {
    handle.execute("UPDATE jobs SET updated_at = updated_at WHERE id = ?", job);
  }
}
