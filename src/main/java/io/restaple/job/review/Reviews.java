package io.restaple.job.review;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Outcome;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.JobStates;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.store.PageLists;
import io.restaple.job.store.StoredJson;
import io.restaple.job.task.LearningTasks;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * The review queue. Every change throws {@link ConflictException} unless the review is pending, so
 * of two decisions at once exactly one wins. A job has one review, which can be opened again.
 */
public final class Reviews {
  private static final String SELECT =
      "SELECT r.*, o.proposed, o.adjusted, o.decided, o.early FROM reviews r JOIN outcomes o ON o.job_id = r.job_id";

  private final Jdbi jdbi;
  private final Clock clock;

  public Reviews(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public Optional<Review> find(UUID id) {
    return jdbi.withHandle(
        h -> h.select(SELECT + " WHERE r.id = ?", id).mapTo(Review.class).findOne());
  }

  public Optional<Review> ofJob(UUID job) {
    return jdbi.withHandle(
        h -> h.select(SELECT + " WHERE r.job_id = ?", job).mapTo(Review.class).findOne());
  }

  /** Whether the review that a job's doubts called for is still open. */
  public boolean waitsInDoubt(UUID job) {
    String sql = "SELECT 1 FROM reviews WHERE job_id = ? AND status = 'pending' AND kind = 'doubt'";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(int.class).findOne()).isPresent();
  }

  /** What reviewers did, oldest first. */
  public List<Decision> decisions(UUID id) {
    String sql = "SELECT * FROM decisions WHERE review_id = ? ORDER BY ordinal";
    return jdbi.withHandle(h -> h.select(sql, id).mapTo(Decision.class).list());
  }

  /** Who approved a revision of a job, unless it was written without a review. */
  public Optional<String> approver(UUID job, int revision) {
    String sql =
        """
        SELECT decided_by FROM decisions WHERE job_id = ? AND action = 'approved' AND revision = ?
        ORDER BY decided_at, ordinal LIMIT 1
        """;
    return jdbi.withHandle(h -> h.select(sql, job, revision).mapTo(String.class).findOne());
  }

  /** Saves a reviewer's version; null restores the proposal. */
  public void adjust(UUID id, @Nullable Outcome outcome, Reviewer who) {
    adjust(id, outcome, null, who);
  }

  /**
   * Likewise, with the pages whose questions are answered. If only those are new, no decision is
   * recorded.
   */
  public void adjust(
      UUID id, @Nullable Outcome outcome, @Nullable List<Integer> seen, Reviewer who) {
    jdbi.useTransaction(
        handle -> {
          ReviewClaims.lockFor(handle, id, who);
          Review review = one(handle, id);
          Outcome draft = outcome == null ? review.proposed() : outcome;
          if (who.claim() == null) {
            ReviewClaims.clear(handle, id);
          }
          if (seen != null) {
            handle.execute("UPDATE reviews SET seen = ? WHERE id = ?", PageLists.write(seen), id);
            if (Changes.between(review.active(), draft).isEmpty()) {
              return;
            }
          }
          save(handle, review, outcome);
          DecisionLog.record(
              handle,
              id,
              "adjusted",
              who,
              Changes.between(review.basis(), draft),
              null,
              clock.millis());
        });
  }

  /**
   * Approves, and claims the task of writing in the same transaction. If that changes what the job
   * has delivered, it begins a revision.
   *
   * @param outcome the version to approve; null for the one that is saved
   * @return empty if this is the split that was delivered, so that there is nothing to write
   */
  public Optional<Task> approve(
      UUID id, @Nullable Outcome outcome, Reviewer who, @Nullable String notes, Tasks tasks) {
    return jdbi.inTransaction(
        handle -> {
          ReviewClaims.Held held = ReviewClaims.lockFor(handle, id, who);
          Review review = one(handle, id);
          Outcome approved = outcome == null ? review.active() : outcome;
          save(handle, review, approved.equals(review.proposed()) ? null : approved);
          List<String> changes = Changes.between(review.basis(), approved);
          Outcome delivered = review.decided();
          boolean confirms = delivered != null && Changes.between(delivered, approved).isEmpty();
          long now = clock.millis();
          if (delivered == null ? !review.keepsEarlyPart(approved) : !confirms) {
            requireReplySent(handle, review.jobId());
            EarlierOutputs.beginRevision(handle, review.jobId());
          }
          DecisionLog.record(handle, id, "approved", who, changes, notes, now);
          resolve(handle, id, Review.Status.APPROVED, who, notes);
          QualityLog.decided(
              handle, review, approved, held.isOf(who) ? now - held.since() : null, now);
          if (!confirms || review.kind() == Review.Kind.REOPENED) {
            JobStates.headFor(handle, review.jobId(), JobStatus.APPROVED);
          }
          if (!confirms) {
            UUID task = Tasks.add(handle, review.jobId(), Task.Kind.EXTRACT, now);
            return Optional.of(tasks.claim(handle, task).orElseThrow());
          }
          if (review.kind() == Review.Kind.REOPENED) {
            JobStates.move(handle, review.jobId(), JobStatus.APPROVED, null, now);
          }
          LearningTasks.replace(handle, review.jobId(), now);
          return Optional.empty();
        });
  }

  /**
   * Writes no more documents. A job that was delivered keeps its files, and is again what it was.
   *
   * @param tell whether the job's channel hears of its end
   * @return the claimed task that ends a job with an early part, by making its exports and its
   *     reply
   */
  public Optional<Task> reject(
      UUID id, Reviewer who, @Nullable String notes, boolean tell, Tasks tasks) {
    return jdbi.inTransaction(
        handle -> {
          ReviewClaims.Held held = ReviewClaims.lockFor(handle, id, who);
          Review review = one(handle, id);
          UUID job = review.jobId();
          long now = clock.millis();
          DecisionLog.record(
              handle,
              id,
              review.decided() == null ? "rejected" : "dismissed",
              who,
              List.of(),
              notes,
              now);
          resolve(handle, id, Review.Status.REJECTED, who, notes);
          if (review.decided() != null) {
            dismiss(handle, review);
            return Optional.empty();
          }
          QualityLog.decided(handle, review, null, held.isOf(who) ? now - held.since() : null, now);
          if (review.early().exists()) {
            save(handle, review, null);
            handle.execute(
                "UPDATE outcomes SET decided = ? WHERE job_id = ?",
                StoredJson.write(review.early().alone()),
                job);
            handle.execute(
                "UPDATE jobs SET document_count = ? WHERE id = ?",
                review.early().documents().size(),
                job);
            JobStates.headFor(handle, job, JobStatus.REJECTED);
            return tasks.claim(handle, Tasks.add(handle, job, Task.Kind.WRITE, now));
          }
          JobStates.move(handle, job, JobStatus.REJECTED, null, now);
          if (tell) {
            Tasks.add(handle, job, Task.Kind.TELL_DONE, now);
          }
          return Optional.empty();
        });
  }

  private void dismiss(Handle handle, Review review) {
    startFromDelivery(handle, review);
    if (review.kind() == Review.Kind.REOPENED) {
      String was =
          handle
              .select("SELECT job_was FROM reviews WHERE id = ?", review.id())
              .mapTo(String.class)
              .one();
      JobStates.move(handle, review.jobId(), JobStatus.of(was), null, clock.millis());
    }
  }

  /**
   * Puts a finished job into the queue, and returns its review. Its files stay until an approval.
   *
   * @throws ConflictException with the reason, if the job cannot be reviewed
   */
  public UUID reopen(UUID jobId, Reviewer who, @Nullable String notes) {
    return jdbi.inTransaction(
        handle -> {
          // Locks in the order that a decision does.
          handle.execute("UPDATE reviews SET status = status WHERE job_id = ?", jobId);
          JobStates.lock(handle, jobId);
          Job job = handle.select("SELECT * FROM jobs WHERE id = ?", jobId).mapTo(Job.class).one();
          job.whyNotReopened()
              .ifPresent(
                  reason -> {
                    throw new ConflictException(reason);
                  });
          long now = clock.millis();
          UUID id = open(handle, job, Review.Kind.REOPENED, now);
          if (job.status() == JobStatus.APPROVED) {
            startFromDelivery(handle, one(handle, id));
          }
          DecisionLog.record(handle, id, "reopened", who, List.of(), notes, now);
          JobStates.move(handle, jobId, JobStatus.REVIEW, null, now);
          return id;
        });
  }

  /** Makes the job's review pending. One that is pending already keeps its draft and its claim. */
  public static UUID open(Handle handle, Job job, Review.Kind kind, long now) {
    handle
        .createUpdate(
            """
        INSERT INTO reviews
          (id, job_id, channel, status, kind, job_was, boundary_count, min_confidence, created_at)
        VALUES (:review, :id, :channel, 'pending', :kind, :status, :documentCount, :confidence, :now)
        ON CONFLICT (job_id) DO UPDATE SET status = 'pending', kind = excluded.kind,
          job_was = excluded.job_was, created_at = excluded.created_at, notes = NULL, resolved_at = NULL, resolved_by = NULL,
          early_count = 0, seen = CASE WHEN reviews.status = 'pending' THEN reviews.seen END
        """)
        .bindMethods(job)
        .bind("review", UUID.randomUUID())
        .bind("kind", kind)
        .bind("now", now)
        .execute();
    String sql = "SELECT id FROM reviews WHERE job_id = ?";
    return UUID.fromString(handle.select(sql, job.id()).mapTo(String.class).one());
  }

  private static Review one(Handle handle, UUID id) {
    return handle.select(SELECT + " WHERE r.id = ?", id).mapTo(Review.class).one();
  }

  /** A reply is made from the job's outputs, which a revision takes away. */
  private static void requireReplySent(Handle handle, UUID job) {
    String sql = "SELECT COUNT(*) FROM tasks WHERE job_id = ? AND kind = 'reply'";
    if (handle.select(sql, job).mapTo(int.class).one() > 0) {
      throw new ConflictException(
          "the files are still being mailed back; approve once they have gone");
    }
  }

  /** Drops the draft, so that the next reviewer sees what was delivered. */
  private static void startFromDelivery(Handle handle, Review review) {
    boolean asProposed = Changes.between(review.proposed(), review.basis()).isEmpty();
    save(handle, review, asProposed ? null : review.basis());
  }

  private static void save(Handle handle, Review review, @Nullable Outcome outcome) {
    Outcome active = outcome == null ? review.proposed() : outcome;
    int pages = review.proposed().split().pageCount();
    if (active.split().pageCount() != pages) {
      throw new BadInputException("the split must cover all " + pages + " pages of the batch");
    }
    String json = outcome == null ? null : StoredJson.write(outcome);
    handle.execute("UPDATE outcomes SET adjusted = ? WHERE job_id = ?", json, review.jobId());
    handle.execute(
        "UPDATE reviews SET boundary_count = ? WHERE id = ?",
        active.split().documents().size(),
        review.id());
  }

  private void resolve(
      Handle handle, UUID id, Review.Status status, Reviewer who, @Nullable String notes) {
    handle.execute(
        "UPDATE reviews SET status = ?, resolved_by = ?, resolved_at = ?, notes = ? WHERE id = ?",
        status,
        who.name(),
        clock.millis(),
        notes,
        id);
    ReviewClaims.clear(handle, id);
  }
}
