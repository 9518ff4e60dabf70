package io.restaple.job.review;

import io.restaple.job.Job;
import io.restaple.batch.Outcome;
import io.restaple.batch.Split;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Keeps how each batch was proposed and what a person made of it, beyond the life of its job. */
public final class QualityLog {

  /** What a person who looked at a proposal found. */
  public enum Finding {
    RIGHT,
    /** Each file had the right pages, but a type, a field or a turn was changed. */
    AMENDED,
    /** Some file had other pages, or the batch was rejected. */
    WRONG
  }

  /** How a batch left the pipeline. */
  public enum Way {
    REVIEW,
    AUTOMATIC,
    /** Automatic, and drawn for a spot check. */
    SAMPLED
  }

  private final Jdbi jdbi;

  public QualityLog(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** A repeat of the step replaces what the first attempt noted. */
  public void proposed(Job job, Outcome outcome, int doubts, Way way) {
    String sql =
        """
        INSERT INTO batch_quality (job_id, channel, created_at, page_count, confidence, doubts,
          is_held, is_automatic, is_sampled)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (job_id) DO UPDATE SET confidence = excluded.confidence,
          doubts = excluded.doubts, is_held = excluded.is_held,
          is_automatic = excluded.is_automatic, is_sampled = excluded.is_sampled
        """;
    boolean held = !outcome.doubts().isEmpty() || outcome.split().documents().isEmpty();
    jdbi.useHandle(
        h ->
            h.execute(
                sql,
                job.id(),
                job.channel(),
                job.createdAt().toEpochMilli(),
                outcome.split().pageCount(),
                outcome.confidence(),
                doubts,
                held,
                way != Way.REVIEW,
                way == Way.SAMPLED));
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
    handle.execute(
        "UPDATE batch_quality SET finding = ? WHERE job_id = ?",
        findingOf(review.proposed(), approved),
        review.jobId());
    if (review.kind() == Review.Kind.DOUBT) {
      handle
          .createUpdate(
              "UPDATE batch_quality SET waited_millis = :waited, handled_millis = :handled WHERE job_id = :job")
          .bind("waited", now - review.createdAt().toEpochMilli())
          .bind("handled", handled)
          .bind("job", review.jobId().toString())
          .execute();
    }
  }

  private static Finding findingOf(Outcome proposed, @Nullable Outcome approved) {
    if (approved == null || !filesOf(proposed.split()).equals(filesOf(approved.split()))) {
      return Finding.WRONG;
    }
    return Changes.between(proposed, approved).isEmpty() ? Finding.RIGHT : Finding.AMENDED;
  }

  private static Set<List<Integer>> filesOf(Split split) {
    return split.documents().stream().map(split::pagesOf).collect(Collectors.toSet());
  }
}
