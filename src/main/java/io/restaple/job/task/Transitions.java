package io.restaple.job.task;

import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.JobStates;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.Output;
import io.restaple.job.review.QualityLog;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviews;
import io.restaple.job.store.PageLists;
import io.restaple.job.store.StoredJson;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * How a worker moves a job on. Each method is one transaction, and throws {@link ConflictException}
 * if the task has passed to another worker.
 */
public final class Transitions {
  private final Tasks tasks;
  private final Clock clock;

  public Transitions(Tasks tasks, Clock clock) {
    this.tasks = tasks;
    this.clock = clock;
  }

  /** Fixes the split before anything is written, so that a repeat writes the same one. */
  public void decide(Task task, Outcome outcome) {
    String json = StoredJson.write(outcome);
    tasks.holding(
        task,
        handle -> {
          handle.execute(
              """
              INSERT INTO outcomes (job_id, proposed, decided) VALUES (?, ?, ?)
              ON CONFLICT (job_id) DO UPDATE SET decided = excluded.decided
              """,
              task.jobId(),
              json,
              json);
          summarize(handle, task.jobId(), outcome);
          handle.execute(
              "UPDATE tasks SET kind = ?, starts = 1 WHERE id = ?", Task.Kind.WRITE, task.id());
        });
  }

  /** Ends the task by putting the job into the review queue. */
  public void review(Task task, Outcome outcome) {
    String json = StoredJson.write(outcome);
    tasks.holding(
        task,
        handle -> {
          long now = clock.millis();
          handle.execute(
              "INSERT INTO outcomes (job_id, proposed) VALUES (?, ?)", task.jobId(), json);
          summarize(handle, task.jobId(), outcome);
          Reviews.open(handle, jobOf(handle, task), Review.Kind.DOUBT, now);
          JobStates.move(handle, task.jobId(), JobStatus.REVIEW, null, now);
          replace(handle, task, Task.Kind.TELL_REVIEW);
        });
  }

  /** Ends the task. The job is finished, unless files have yet to be sent or put away. */
  public void written(Task task, List<Output> outputs) {
    tasks.holding(
        task,
        handle -> {
          store(handle, task, outputs);
          if (outputs.stream().allMatch(Output::sent) && jobOf(handle, task).revision() == 1) {
            finish(handle, task);
          } else {
            JobStates.move(handle, task.jobId(), JobStatus.PROCESSING, null, clock.millis());
            replace(handle, task, Task.Kind.SEND);
          }
        });
  }

  /** Notes a revision whose files are in place. The task goes on, to put away the replaced ones. */
  public void revised(Task task, List<Output> outputs) {
    tasks.holding(
        task,
        handle -> {
          store(handle, task, outputs);
          handle.execute(
              "UPDATE tasks SET kind = ?, starts = 1 WHERE id = ?", Task.Kind.SEND, task.id());
        });
  }

  /** Notes where a file has arrived. Progress clears the count of starts. */
  public void arrived(Task task, Output output, String path) {
    tasks.holding(
        task,
        handle -> {
          handle.execute(
              "UPDATE outputs SET path = ?, is_sent = 1 WHERE job_id = ? AND ordinal = ?",
              path,
              output.jobId(),
              output.ordinal());
          handle.execute("UPDATE tasks SET starts = 1 WHERE id = ?", task.id());
        });
  }

  /** Ends a task that sends something. */
  public void sent(Task task) {
    tasks.holding(
        task,
        handle -> {
          if (task.kind().movesJob()) {
            finish(handle, task);
          } else {
            remove(handle, task);
          }
        });
  }

  /** Gives the task back for another try after a pause. */
  public void postpone(Task task, String cause, Duration pause) {
    tasks.holding(
        task,
        handle -> {
          long now = clock.millis();
          handle.execute(
              """
              UPDATE tasks SET node = NULL, lease = NULL, lease_until = 0, starts = 0,
                attempts = attempts + 1, error = ?, due_at = ?
              WHERE id = ?
              """,
              cause,
              now + pause.toMillis(),
              task.id());
          if (task.kind().movesJob()) {
            JobStates.move(handle, task.jobId(), JobStatus.PROCESSING, cause, now);
          }
        });
  }

  /** Gives the task up. A message that cannot be sent does not fail the job it is about. */
  public void fail(Task task, String cause) {
    tasks.holding(
        task,
        handle -> {
          if (task.kind().movesJob()) {
            JobStates.move(handle, task.jobId(), JobStatus.FAILED, cause, clock.millis());
            handle.execute(
                "UPDATE jobs SET failed_step = (SELECT kind FROM tasks WHERE id = ?) WHERE id = ?",
                task.id(),
                task.jobId());
            replace(handle, task, Task.Kind.TELL_FAILURE);
          } else {
            handle.execute(
                "UPDATE jobs SET error = COALESCE(error, ?) WHERE id = ?", cause, task.jobId());
            remove(handle, task);
          }
        });
  }

  private void finish(Handle handle, Task task) {
    Job job = jobOf(handle, task);
    long now = clock.millis();
    JobStatus status = job.ending();
    JobStates.move(handle, job.id(), status, null, now);
    remove(handle, task);
    if (job.reply() != null) {
      Tasks.add(handle, job.id(), Task.Kind.REPLY, now);
    }
    if (job.revision() > 1) {
      Tasks.add(handle, job.id(), Task.Kind.TELL_REVISION, now);
    }
    if (status == JobStatus.AUTO_SPLIT && QualityLog.isSampled(handle, job.id())) {
      Reviews.open(handle, job, Review.Kind.SPOT_CHECK, now);
    }
  }

  private static Job jobOf(Handle handle, Task task) {
    return handle.select("SELECT * FROM jobs WHERE id = ?", task.jobId()).map(Job::map).one();
  }

  private static void store(Handle handle, Task task, List<Output> outputs) {
    for (Output output : outputs) {
      handle.execute(
          """
          INSERT INTO outputs (job_id, ordinal, is_document, name, path, is_stored, is_sent,
            sha256, revision, replaces, stored_key, pages)
          VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
          """,
          output.jobId(),
          output.ordinal(),
          output.document(),
          output.name(),
          output.path(),
          output.stored(),
          output.sent(),
          output.sha256(),
          output.revision(),
          String.join("\n", output.replaces()),
          output.key(),
          PageLists.write(output.pages()));
    }
    EarlierOutputs.markKept(handle, task.jobId());
  }

  private void replace(Handle handle, Task task, Task.Kind next) {
    remove(handle, task);
    Tasks.add(handle, task.jobId(), next, clock.millis());
  }

  private static void remove(Handle handle, Task task) {
    handle.execute("DELETE FROM tasks WHERE id = ?", task.id());
  }

  private static void summarize(Handle handle, UUID job, Outcome outcome) {
    ModelUsage usage = outcome.usage();
    handle.execute(
        """
        UPDATE jobs SET page_count = ?, pages_read = ?, document_count = ?, confidence = ?,
          method = ?, model = ?, model_calls = ?, model_images = ?, input_tokens = ?,
          output_tokens = ?, model_fallback = ?
        WHERE id = ?
        """,
        outcome.split().pageCount(),
        outcome.split().pageCount(),
        outcome.split().documents().size(),
        outcome.confidence(),
        outcome.method(),
        usage.model(),
        usage.calls(),
        usage.images(),
        usage.inputTokens(),
        usage.outputTokens(),
        usage.fallback(),
        job);
  }
}
