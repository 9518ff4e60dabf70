package io.restaple.job.task;

import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** Keeps one task at most for the indexing of each job, and none for a job on the move. */
public final class IndexTasks {
  /** The SQL condition for a row of {@code jobs} that belongs in the index. */
  public static final String INDEXED =
      "original_kept = 1 AND (status IN ('auto_split', 'approved', 'review') OR status = 'rejected' AND ending = 'rejected')";

  /** Named, since a lane that this release does not know is a newer one's. */
  private static final String OWN_LANES = "lane IN ('index', 'idle')";

  private IndexTasks() {}

  /** Ends the claim of whoever is indexing the job. The caller must have locked its row. */
  public static void cancel(Handle handle, UUID job) {
    handle.execute("DELETE FROM tasks WHERE job_id = ? AND " + OWN_LANES, job);
  }

  /** Queues the job, if it belongs in the index, first for the node that has been working on it. */
  public static void replace(Handle handle, UUID job, Task.Kind kind, long now) {
    String sql =
        """
        INSERT INTO tasks (id, job_id, channel, kind, lane, created_at, due_at, node)
        SELECT :id, id, channel, :kind, :lane, :now, :now,
          (SELECT MAX(node) FROM tasks WHERE job_id = :job)
        FROM jobs WHERE id = :job AND\s"""
            + INDEXED;
    UUID id = UUID.randomUUID();
    handle
        .createUpdate(sql)
        .bind("id", id)
        .bind("kind", kind)
        .bind("lane", kind.lane())
        .bind("now", now)
        .bind("job", job)
        .execute();
    handle.execute("DELETE FROM tasks WHERE job_id = ? AND id <> ? AND " + OWN_LANES, job, id);
  }
}
