package io.restaple.job;

import io.restaple.job.store.FileStore;
import io.restaple.job.task.IndexTasks;
import io.restaple.job.task.Tasks;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Removes what finished jobs no longer need. Files at an output are never touched. */
public final class Retention {
  private static final String IDLE =
      " AND NOT EXISTS (SELECT 1 FROM tasks WHERE tasks.job_id = jobs.id AND " + Tasks.QUEUED + ")";
  private static final String FINISHED =
      "status IN ('auto_split', 'approved', 'rejected', 'failed')" + IDLE;
  private static final String CLEARED =
      FINISHED
          + " AND NOT EXISTS (SELECT 1 FROM reviews r WHERE r.job_id = jobs.id AND r.status = 'pending')";

  private final Jdbi jdbi;
  private final FileStore files;
  private final Consumer<String> forgetReadings;
  private final Duration keep;
  private final Clock clock;

  /**
   * Sets the rules.
   *
   * @param forgetReadings is given the SHA-256 of each original that no job keeps any more
   */
  public Retention(
      Jdbi jdbi, FileStore files, Consumer<String> forgetReadings, Duration keep, Clock clock) {
    this.jdbi = jdbi;
    this.files = files;
    this.forgetReadings = forgetReadings;
    this.keep = keep;
    this.clock = clock;
  }

  /**
   * Deletes the stored files of jobs that ended long enough ago. Failed jobs keep theirs. A spot
   * check that nobody has made by then lapses.
   */
  public void expire() throws IOException {
    String due =
        "original_kept = 1 AND status <> 'failed' AND "
            + FINISHED
            + " AND updated_at <= "
            + (clock.millis() - keep.toMillis());
    for (List<Job> jobs = some(due); !jobs.isEmpty(); jobs = some(due)) {
      for (Job job : jobs) {
        if (jdbi.inTransaction(handle -> expire(handle, job.id(), due))) {
          forget(job);
        }
      }
    }
    files.tidy();
  }

  /** The job's row stays locked meanwhile, so that nobody reopens it as its original goes. */
  private boolean expire(Handle handle, UUID job, String due) throws IOException {
    handle.execute("UPDATE reviews SET status = status WHERE job_id = ?", job);
    if (handle.execute("UPDATE jobs SET original_kept = 0 WHERE id = ? AND " + due, job) == 0) {
      return false;
    }
    IndexTasks.cancel(handle, job);
    handle.execute("DELETE FROM model_answers WHERE job_id = ?", job);
    // A check of an early part had taken over the review of the rest, which is again as it was
    // decided.
    handle.execute(
        """
        UPDATE reviews SET status = 'approved', kind = 'doubt',
          (resolved_by, resolved_at, notes) = (SELECT decided_by, decided_at, notes FROM decisions
            WHERE review_id = reviews.id AND action = 'approved' ORDER BY ordinal DESC LIMIT 1)
        WHERE job_id = ? AND status = 'pending'
          AND EXISTS (SELECT 1 FROM decisions WHERE review_id = reviews.id AND action = 'approved')
        """,
        job);
    handle.execute("DELETE FROM reviews WHERE job_id = ? AND status = 'pending'", job);
    files.delete(job);
    return true;
  }

  /**
   * Deletes finished jobs with their stored files and reviews, and says how many. One that waits
   * for a spot check stays.
   */
  public int clear() throws IOException {
    int cleared = 0;
    for (List<Job> jobs = some(CLEARED); !jobs.isEmpty(); jobs = some(CLEARED)) {
      List<Job> found = jobs;
      String sql = "DELETE FROM jobs WHERE id = ? AND " + CLEARED;
      // A job that was retried meanwhile is not deleted, so the rows go before the files.
      List<Job> deleted =
          jdbi.inTransaction(h -> found.stream().filter(j -> h.execute(sql, j.id()) > 0).toList());
      for (Job job : deleted) {
        if (job.originalKept()) {
          files.delete(job.id());
          forget(job);
        }
      }
      cleared += deleted.size();
    }
    return cleared;
  }

  private List<Job> some(String condition) {
    String sql = "SELECT * FROM jobs WHERE " + condition + " LIMIT 500";
    return jdbi.withHandle(h -> h.select(sql).mapTo(Job.class).list());
  }

  private void forget(Job job) {
    String sql = "SELECT 1 FROM jobs WHERE sha256 = ? AND original_kept = 1 LIMIT 1";
    if (jdbi.withHandle(h -> h.select(sql, job.sha256()).mapTo(int.class).findOne()).isEmpty()) {
      forgetReadings.accept(job.sha256());
    }
  }
}
