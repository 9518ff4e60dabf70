package io.restaple.job.query;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the batches that arrived in a span of days were split.
 *
 * @param automatic batches that were written without a review
 * @param reviewed batches that were sent to review, decided or not
 * @param automaticShare of those two; null if there are none
 * @param days oldest first, each day of the span
 * @param methods batches by how their split came about
 * @param confidence batches by tenths of confidence, the lowest first
 */
public record Detection(
    long automatic,
    long reviewed,
    long failed,
    long pages,
    @Nullable Double automaticShare,
    List<Day> days,
    Map<String, Long> methods,
    List<Long> confidence,
    Decisions reviews,
    Usage model) {

  /** The batches that arrived on one day. */
  public record Day(LocalDate date, long automatic, long reviewed, long failed) {}

  /** What became of the batches that were sent to review. */
  public record Decisions(long pending, long approvedAsProposed, long corrected, long rejected) {}

  /** What the batches cost at the language model. */
  public record Usage(long calls, long inputTokens, long outputTokens) {}
}
