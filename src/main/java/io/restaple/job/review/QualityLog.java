package io.restaple.job.review;

import io.restaple.batch.Outcome;
import io.restaple.batch.Stake;
import io.restaple.job.Job;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/** Keeps how each batch was proposed and what a person made of it, beyond the life of its job. */
public final class QualityLog {
  /** No threshold that Quality tries asks about a decision as sure as this. */
  private static final double NEVER_ASKED = 0.99;

  /** What a person who looked at a proposal found. */
  public enum Finding {
    RIGHT,
    /** Each file had the right pages, but a type, a field or a turn was changed. */
    AMENDED,
    /** Some file had other pages, or the batch was rejected. */
    WRONG
  }

  private final Jdbi jdbi;

  public QualityLog(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /**
   * A repeat of the step replaces what the first attempt noted.
   *
   * @param unseen tells the documents that go out without a review, and the decisions that are no
   *     question
   * @param sampled whether what goes out was drawn for a spot check
   */
  public void proposed(
      Job job,
      Outcome outcome,
      List<Stake> stakes,
      Predicate<Stake> unseen,
      boolean automatic,
      boolean sampled) {
    jdbi.useTransaction(
        handle -> {
          handle.execute("DELETE FROM batch_quality WHERE job_id = ?", job.id());
          handle
              .createUpdate(
                  """
              INSERT INTO batch_quality (job_id, channel, created_at, page_count, confidence,
                doubts, is_held, is_automatic, is_sampled)
              VALUES (:job, :channel, :created, :pages, :confidence, :doubts, :held, :automatic,
                :sampled)
              """)
              .bind("job", job.id().toString())
              .bind("channel", job.channel())
              .bind("created", job.createdAt().toEpochMilli())
              .bind("pages", outcome.split().pageCount())
              .bind("confidence", outcome.confidence())
              .bind(
                  "doubts",
                  stakes.stream()
                      .filter(each -> each.kind() == Stake.Kind.DECISION && !unseen.test(each))
                      .count())
              .bind(
                  "held",
                  !outcome.doubts().isEmpty() || outcome.split().documents().isEmpty() ? 1 : 0)
              .bind("automatic", automatic ? 1 : 0)
              .bind("sampled", sampled ? 1 : 0)
              .execute();
          try (PreparedBatch rows =
              handle.prepareBatch(
                  "INSERT INTO batch_stakes (job_id, kind, page, sureness, is_unseen) VALUES (?, ?, ?, ?, ?)")) {
            for (Stake stake : stakes) {
              if (stake.kind() == Stake.Kind.DOCUMENT
                  || stake.sureness() < NEVER_ASKED
                  || !unseen.test(stake)) {
                rows.add(
                    job.id().toString(),
                    stake.kind().name(),
                    stake.page(),
                    (int) (stake.sureness() * 1000 + 1e-9),
                    unseen.test(stake) ? 1 : 0);
              }
            }
            rows.execute();
          }
        });
  }

  public static boolean isSampled(Handle handle, UUID job) {
    String sql = "SELECT COUNT(*) FROM batch_quality WHERE job_id = ? AND is_sampled = 1";
    return handle.select(sql, job).mapTo(int.class).one() > 0;
  }

  /**
   * The last word on a batch counts.
   *
   * @param approved null for a rejection
   * @param handled for how many milliseconds the reviewer had it open, if that is known
   */
  static void decided(
      Handle handle, Review review, @Nullable Outcome approved, @Nullable Long handled, long now) {
    Finding finding = findingOf(review.proposed(), approved);
    handle.execute(
        "UPDATE batch_quality SET finding = ? WHERE job_id = ?", finding, review.jobId());
    if (approved != null) {
      judgeStakes(handle, review, approved);
    }
    if (review.kind() == Review.Kind.DOUBT) {
      handle
          .createUpdate(
              "UPDATE batch_quality SET waited_millis = :waited, handled_millis = :handled WHERE job_id = :job")
          .bind("waited", now - review.createdAt().toEpochMilli())
          .bind("handled", handled)
          .bind("job", review.jobId().toString())
          .execute();
    } else if (approved != null) {
      handle.execute(
          "UPDATE batch_quality SET spot_finding = ? WHERE job_id = ?",
          review.early().exists() ? findingOfEarlyPart(review, approved) : finding,
          review.jobId());
    }
  }

  private static void judgeStakes(Handle handle, Review review, Outcome approved) {
    Predicate<Stake> wrong = Stake.wrongIn(review.proposed().split(), approved.split().files());
    List<Stake> stakes =
        handle
            .select("SELECT kind, page FROM batch_stakes WHERE job_id = ?", review.jobId())
            .map(
                (row, context) -> new Stake(Stake.Kind.valueOf(row.getString(1)), row.getInt(2), 0))
            .list();
    handle.execute("UPDATE batch_stakes SET is_wrong = 0 WHERE job_id = ?", review.jobId());
    for (Stake stake : stakes.stream().filter(wrong).toList()) {
      handle.execute(
          "UPDATE batch_stakes SET is_wrong = 1 WHERE job_id = ? AND kind = ? AND page = ?",
          review.jobId(),
          stake.kind().name(),
          stake.page());
    }
  }

  private static Finding findingOf(Outcome proposed, @Nullable Outcome approved) {
    if (approved == null
        || !Set.copyOf(proposed.split().files()).equals(Set.copyOf(approved.split().files()))) {
      return Finding.WRONG;
    }
    return Changes.between(proposed, approved).isEmpty() ? Finding.RIGHT : Finding.AMENDED;
  }

  private static Finding findingOfEarlyPart(Review review, Outcome approved) {
    if (!Set.copyOf(approved.split().files()).containsAll(review.early().files())) {
      return Finding.WRONG;
    }
    return review.keepsEarlyPart(approved) ? Finding.RIGHT : Finding.AMENDED;
  }
}
