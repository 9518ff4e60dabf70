package io.restaple.job.task;

import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** Keeps one task at most for what each job has to teach. */
public final class LearningTasks {
  private static final String LEARNING = "kind IN ('learn', 'learn_old')";

  private LearningTasks() {}

  /** Whoever is learning from an earlier decision on the job loses their claim. */
  public static void replace(Handle handle, UUID job, long now) {
    handle.execute("DELETE FROM tasks WHERE job_id = ? AND " + LEARNING, job);
    Tasks.add(handle, job, Task.Kind.LEARN, now);
  }

  public static void cancel(Handle handle, String channel) {
    handle.execute("DELETE FROM tasks WHERE channel = ? AND " + LEARNING, channel);
  }
}
