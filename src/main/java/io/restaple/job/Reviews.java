package io.restaple.job;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Outcome;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * The review queue. Every change throws {@link ConflictException} unless the review is pending, so
 * of two decisions at once exactly one wins.
 */
public final class Reviews {
  private static final String SELECT =
      "SELECT r.*, o.proposed, o.adjusted FROM reviews r JOIN outcomes o ON o.job_id = r.job_id";

  private final Jdbi jdbi;
  private final Clock clock;

  public Reviews(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public Optional<Review> find(UUID id) {
    return jdbi.withHandle(
        h -> h.select(SELECT + " WHERE r.id = ?", id).map(Reviews::map).findOne());
  }

  public Optional<Review> ofJob(UUID job) {
    return jdbi.withHandle(
        h -> h.select(SELECT + " WHERE r.job_id = ?", job).map(Reviews::map).findOne());
  }

  /** What reviewers did, oldest first. */
  public List<Decision> decisions(UUID id) {
    return jdbi.withHandle(
        h ->
            h.select("SELECT * FROM decisions WHERE review_id = ? ORDER BY ordinal", id)
                .map(
                    (row, context) ->
                        new Decision(
                            row.getString("action"),
                            row.getString("decided_by"),
                            row.getString("changes").lines().toList(),
                            row.getString("notes"),
                            Instant.ofEpochMilli(row.getLong("decided_at"))))
                .list());
  }

  /** Saves a reviewer's version; null restores the proposal. */
  public void adjust(UUID id, @Nullable Outcome outcome, String who) {
    jdbi.useTransaction(
        handle -> {
          Review review = lockPending(handle, id);
          save(handle, review, outcome);
          record(handle, review, outcome, "adjusted", who, null);
        });
  }

  /**
   * Approves, and claims the task of writing in the same transaction.
   *
   * @param outcome the version to approve; null for the one that is saved
   */
  public Task approve(
      UUID id, @Nullable Outcome outcome, String who, @Nullable String notes, Tasks tasks) {
    return jdbi.inTransaction(
        handle -> {
          Review review = lockPending(handle, id);
          if (outcome != null) {
            save(handle, review, outcome.equals(review.proposed()) ? null : outcome);
          }
          record(
              handle, review, outcome == null ? review.active() : outcome, "approved", who, notes);
          resolve(handle, id, Review.Status.APPROVED, who, notes);
          UUID task = Tasks.add(handle, review.jobId(), Task.Kind.EXTRACT, clock.millis());
          return tasks.claim(handle, task).orElseThrow();
        });
  }

  public void reject(UUID id, String who, @Nullable String notes) {
    jdbi.useTransaction(
        handle -> {
          Review review = lockPending(handle, id);
          record(handle, review, null, "rejected", who, notes);
          resolve(handle, id, Review.Status.REJECTED, who, notes);
          Jobs.setStatus(handle, review.jobId(), JobStatus.REJECTED, null, clock.millis());
        });
  }

  private static Review lockPending(Handle handle, UUID id) {
    String lock = "UPDATE reviews SET status = status WHERE id = ? AND status = 'pending'";
    boolean pending = handle.execute(lock, id) == 1;
    Review review =
        handle
            .select(SELECT + " WHERE r.id = ?", id)
            .map(Reviews::map)
            .findOne()
            .orElseThrow(() -> new ConflictException("this review no longer exists"));
    if (!pending) {
      String status = review.status().name().toLowerCase(Locale.ROOT);
      throw new ConflictException(
          "this review was already " + status + " by " + review.resolvedBy());
    }
    return review;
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
      Handle handle, UUID id, Review.Status status, String who, @Nullable String notes) {
    handle.execute(
        "UPDATE reviews SET status = ?, resolved_by = ?, resolved_at = ?, notes = ? WHERE id = ?",
        status,
        who,
        clock.millis(),
        notes,
        id);
  }

  private void record(
      Handle handle,
      Review review,
      @Nullable Outcome outcome,
      String action,
      String who,
      @Nullable String notes) {
    List<String> changes =
        outcome == null ? List.of() : Changes.between(review.proposed(), outcome);
    handle.execute(
        """
        INSERT INTO decisions
          (review_id, ordinal, job_id, action, decided_by, changes, notes, decided_at)
        VALUES (?, (SELECT COUNT(*) FROM decisions WHERE review_id = ?), ?, ?, ?, ?, ?, ?)
        """,
        review.id(),
        review.id(),
        review.jobId(),
        action,
        who,
        String.join("\n", changes),
        notes,
        clock.millis());
  }

  private static Review map(ResultSet row, StatementContext context) throws SQLException {
    String adjusted = row.getString("adjusted");
    long resolvedAt = row.getLong("resolved_at");
    return new Review(
        UUID.fromString(row.getString("id")),
        UUID.fromString(row.getString("job_id")),
        row.getString("channel"),
        Review.Status.valueOf(row.getString("status").toUpperCase(Locale.ROOT)),
        StoredJson.read(row.getString("proposed"), Outcome.class),
        adjusted == null ? null : StoredJson.read(adjusted, Outcome.class),
        row.getString("notes"),
        Instant.ofEpochMilli(row.getLong("created_at")),
        resolvedAt == 0 ? null : Instant.ofEpochMilli(resolvedAt),
        row.getString("resolved_by"));
  }
}
