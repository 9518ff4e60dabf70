package io.restaple.job.task;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.JobStates;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.EarlyPart;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * How a worker moves a job on. Each method is one transaction, and throws {@link ConflictException}
 * if the task has passed to another worker.
 */
public final class Transitions {
  private final Tasks tasks;
  private final Predicate<String> tellsOfEnds;
  private final Clock clock;

  /**
   * Sets the moves up.
   *
   * @param tellsOfEnds whether the channel of this name is to hear of each job that ends
   */
  public Transitions(Tasks tasks, Predicate<String> tellsOfEnds, Clock clock) {
    this.tellsOfEnds = tellsOfEnds;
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
          if (outcome.reviewed() || outcome.usage().model() != null) {
            LearningTasks.replace(handle, task.jobId(), clock.millis());
          }
        });
  }

  /**
   * Ends the task by sending the job to the review queue. If it has an early part, that is
   * delivered first, so that no reviewer's decision meets a delivery that is half done.
   */
  public void review(Task task, Outcome outcome, List<Document> early) {
    String json = StoredJson.write(outcome);
    String openings =
        early.isEmpty() ? null : PageLists.write(early.stream().map(Document::opening).toList());
    tasks.holding(
        task,
        handle -> {
          handle.execute(
              "INSERT INTO outcomes (job_id, proposed, early) VALUES (?, ?, ?)",
              task.jobId(),
              json,
              openings);
          summarize(handle, task.jobId(), outcome);
          JobStates.headFor(handle, task.jobId(), JobStatus.REVIEW);
          if (early.isEmpty()) {
            finish(handle, task);
          } else {
            replace(handle, task, Task.Kind.WRITE);
          }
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
            told(handle, task);
          }
        });
  }

  /** Ends a task by storing what its job teaches. */
  public void learned(Task task, Consumer<Handle> store) {
    tasks.holding(
        task,
        handle -> {
          store.accept(handle);
          remove(handle, task);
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
          } else if (task.kind().learns()) {
            remove(handle, task);
          } else {
            handle.execute(
                "UPDATE jobs SET error = COALESCE(error, ?) WHERE id = ?", cause, task.jobId());
            told(handle, task);
          }
        });
  }

  private void finish(Handle handle, Task task) {
    Job job = jobOf(handle, task);
    long now = clock.millis();
    JobStatus status = job.ending();
    JobStates.move(handle, job.id(), status, null, now);
    remove(handle, task);
    if (status == JobStatus.REVIEW) {
      UUID review = Reviews.open(handle, job, Review.Kind.DOUBT, now);
      handle.execute(
          "UPDATE reviews SET early_count = (SELECT COUNT(*) FROM outputs WHERE job_id = ? AND is_document = 1) WHERE id = ?",
          job.id(),
          review);
      Tasks.add(handle, job.id(), Task.Kind.TELL_REVIEW, now);
      return;
    }
    tellDone(handle, task);
    if (job.reply() != null) {
      Tasks.add(handle, job.id(), Task.Kind.REPLY, now);
    }
    if (job.revision() > 1) {
      Tasks.add(handle, job.id(), Task.Kind.TELL_REVISION, now);
    }
    boolean wentUnseen =
        status == JobStatus.AUTO_SPLIT
            || (status == JobStatus.APPROVED
                && EarlyPart.ofFirstDelivery(handle, job.id()).isPresent());
    if (wentUnseen && QualityLog.isSampled(handle, job.id())) {
      Reviews.open(handle, job, Review.Kind.SPOT_CHECK, now);
    }
  }

  /** However a job came to fail, its end is told after its failure. */
  private void told(Handle handle, Task task) {
    remove(handle, task);
    if (task.kind() == Task.Kind.TELL_FAILURE) {
      tellDone(handle, task);
    }
  }

  private void tellDone(Handle handle, Task task) {
    if (tellsOfEnds.test(task.channel())) {
      Tasks.add(handle, task.jobId(), Task.Kind.TELL_DONE, clock.millis());
    }
  }

  private static Job jobOf(Handle handle, Task task) {
    return handle.select("SELECT * FROM jobs WHERE id = ?", task.jobId()).mapTo(Job.class).one();
  }

  /** The outputs are all that the job has at its output, an early part included. */
  private static void store(Handle handle, Task task, List<Output> outputs) {
    handle.execute("DELETE FROM outputs WHERE job_id = ?", task.jobId());
    String sql =
        """
        INSERT INTO outputs (job_id, ordinal, is_document, name, path, is_stored, is_sent, sha256,
          revision, replaces, stored_key, pages)
        VALUES (:jobId, :ordinal, :document, :name, :path, :stored, :sent, :sha256,
          :revision, :replacedNames, :key, :pageList)
        """;
    try (PreparedBatch rows = handle.prepareBatch(sql)) {
      for (Output output : outputs) {
        rows.bindMethods(output)
            .bind("replacedNames", String.join("\n", output.replaces()))
            .bind("pageList", PageLists.write(output.pages()))
            .add();
      }
      rows.execute();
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
    String sql =
        """
        UPDATE jobs SET page_count = :pages, pages_read = :pages, document_count = :documents,
          confidence = :outcome.confidence, method = :outcome.method, model = :usage.model,
          model_calls = :usage.calls, model_images = :usage.images, model_fallback = :usage.fallback,
          input_tokens = :usage.inputTokens, output_tokens = :usage.outputTokens
        WHERE id = :job
        """;
    handle
        .createUpdate(sql)
        .bindMethods("outcome", outcome)
        .bindMethods("usage", outcome.usage())
        .bind("pages", outcome.split().pageCount())
        .bind("documents", outcome.split().documents().size())
        .bind("job", job)
        .execute();
  }
}
