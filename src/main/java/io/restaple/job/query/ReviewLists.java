package io.restaple.job.query;

import io.restaple.job.review.Review;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Lists and counts reviews. */
public final class ReviewLists {
  private static final String SUMMARIES =
      """
      SELECT r.id AS review_id, r.job_id, r.channel AS channel_name, r.status, r.kind,
        j.source_name AS original_filename, r.boundary_count, r.min_confidence, r.created_at,
        r.resolved_at, r.resolved_by, r.early_count AS delivered_count,
        CASE WHEN r.claimed_until > :now THEN r.claimed_by END AS claimed_by
      FROM reviews r JOIN jobs j ON j.id = r.job_id WHERE r.id IN (<ids>)
      """;

  private final Jdbi jdbi;
  private final Clock clock;

  public ReviewLists(Jdbi jdbi, Clock clock) {
    this.clock = clock;
    this.jdbi = jdbi;
  }

  public Optional<ReviewSummary> find(UUID id) {
    return jdbi.withHandle(h -> summaries(h, List.of(id.toString()))).stream().findFirst();
  }

  /** A null status or channel matches all, and a null kind all but spot checks. */
  public Listing<ReviewSummary> list(
      Review.@Nullable Status status,
      Review.@Nullable Kind kind,
      @Nullable String channel,
      boolean oldestFirst,
      Paging window) {
    Conditions where =
        new Conditions()
            .and("status = ?", status)
            .and("channel = ?", channel)
            .and("kind = ?", kind)
            .and("kind <> ?", kind == null ? Review.Kind.SPOT_CHECK : null);
    return jdbi.withHandle(
        h ->
            new Listing<>(
                summaries(h, where.ids(h, "reviews", oldestFirst, window)),
                where.count(h, "reviews"),
                window.limit(),
                window.offset()));
  }

  /** The number of reviews by channel, then by status, without spot checks. */
  public Map<String, Map<String, Long>> counts() {
    String sql =
        "SELECT channel, status, COUNT(*) FROM reviews WHERE kind <> 'spot_check' GROUP BY channel, status";
    return jdbi.withHandle(
        h ->
            h.select(sql)
                .reduceResultSet(
                    new TreeMap<String, Map<String, Long>>(),
                    (counts, row, context) -> {
                      counts
                          .computeIfAbsent(row.getString(1), channel -> new TreeMap<>())
                          .put(row.getString(2), row.getLong(3));
                      return counts;
                    }));
  }

  private List<ReviewSummary> summaries(Handle handle, List<String> ids) {
    if (ids.isEmpty()) {
      return List.of();
    }
    return handle
        .createQuery(SUMMARIES)
        .bindList("ids", ids)
        .bind("now", clock.millis())
        .mapTo(ReviewSummary.class)
        .list()
        .stream()
        .sorted(Comparator.comparingInt(summary -> ids.indexOf(summary.reviewId().toString())))
        .toList();
  }
}
