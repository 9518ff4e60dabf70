package io.restaple.job.query;

import io.restaple.batch.ReviewLoad;
import io.restaple.batch.ReviewRule;
import io.restaple.job.review.QualityLog;
import java.time.Clock;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jspecify.annotations.Nullable;

/** Works out a channel's {@link Quality}. Clearing jobs does not change it. */
public final class QualityFigures {
  private static final List<Double> THRESHOLDS = List.of(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99);

  private static final String JOB_ROWS =
      """
      SELECT created_at, page_count, confidence, COALESCE(doubts, -1) AS doubts, is_held, is_automatic,
        is_sampled, finding, spot_finding, COALESCE(waited_millis, -1) AS waited,
        COALESCE(handled_millis, -1) AS handled
      FROM batch_quality
      """;

  /** A count or time that is not known is negative. */
  record JobRow(
      Instant createdAt,
      @ColumnName("page_count") int pages,
      double confidence,
      long doubts,
      @ColumnName("is_held") boolean held,
      @ColumnName("is_automatic") boolean automatic,
      @ColumnName("is_sampled") boolean sampled,
      QualityLog.@Nullable Finding finding,
      QualityLog.@Nullable Finding spotFinding,
      long waited,
      long handled) {
    LocalDate monday() {
      return LocalDate.ofInstant(createdAt, ZoneOffset.UTC).with(DayOfWeek.MONDAY);
    }

    boolean checked() {
      return finding != null;
    }

    boolean wrong() {
      return finding == QualityLog.Finding.WRONG;
    }

    boolean untouched() {
      return automatic && (finding == null || finding == QualityLog.Finding.RIGHT);
    }
  }

  private final Jdbi jdbi;
  private final Clock clock;

  public QualityFigures(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  /** The channels that had batches in the last days, deleted ones included. */
  public List<String> channels(int days) {
    return jdbi.withHandle(
        h ->
            since(days)
                .select(h, "SELECT DISTINCT channel FROM batch_quality", "")
                .mapTo(String.class)
                .list());
  }

  /** The threshold in force is among those that are tried, if it lets anything through. */
  public Quality of(String channel, int days, @Nullable Double inForce) {
    List<JobRow> rows =
        jdbi.withHandle(
            h ->
                since(days)
                    .and("channel = ?", channel)
                    .select(h, JOB_ROWS, "")
                    .mapTo(JobRow.class)
                    .list());
    long untouched = count(rows, JobRow::untouched);
    ReviewLoad load = new ReviewLoad();
    List<ReviewLoad.Group> unseen = stakes(channel, days, true);
    List<ReviewLoad.Group> seen = stakes(channel, days, false);
    Stream.concat(unseen.stream(), seen.stream()).forEach(load::add);
    long documents =
        sum(unseen, ReviewLoad.Group::isDocument) + sum(seen, ReviewLoad.Group::isDocument);
    long untouchedDocuments = sum(unseen, group -> group.isDocument() && !group.isWrong());
    List<ReviewLoad.Group> asked = seen.stream().filter(group -> !group.isDocument()).toList();
    List<JobRow> counted = rows.stream().filter(row -> row.doubts() >= 0).toList();
    List<JobRow> sampled = rows.stream().filter(JobRow::sampled).toList();
    return new Quality(
        rows.size(),
        pages(rows),
        untouched,
        share(untouched, rows.size()),
        counted.isEmpty()
            ? null
            : 100.0 * counted.stream().mapToLong(JobRow::doubts).sum() / pages(counted),
        Quality.SpotChecks.of(
            sampled.size(),
            count(sampled, row -> row.spotFinding() != null),
            count(sampled, row -> row.spotFinding() == QualityLog.Finding.WRONG)),
        new Quality.ReviewTime(
            count(rows, row -> row.waited() >= 0),
            medianSeconds(rows, JobRow::waited),
            medianSeconds(rows, JobRow::handled)),
        new Quality.Documents(documents, untouchedDocuments, share(untouchedDocuments, documents)),
        new Quality.Questions(
            sum(asked, any -> true),
            sum(asked, group -> group.wrong() != null),
            sum(asked, ReviewLoad.Group::isWrong)),
        weeks(counted),
        Stream.concat(THRESHOLDS.stream(), Stream.ofNullable(inForce))
            .filter(threshold -> threshold > 0 && threshold < 1)
            .distinct()
            .sorted()
            .map(threshold -> at(threshold, rows, load.at(threshold)))
            .toList());
  }

  private static Quality.AtThreshold at(double threshold, List<JobRow> rows, ReviewLoad.At load) {
    ReviewRule rule = ReviewRule.at(threshold);
    List<JobRow> through =
        rows.stream().filter(row -> !row.held() && rule.passes(row.confidence())).toList();
    return new Quality.AtThreshold(
        threshold,
        through.size(),
        count(through, JobRow::checked),
        count(through, JobRow::wrong),
        load.sureDocuments(),
        share(load.sureDocuments(), load.documents()),
        load.wrongSureDocuments(),
        load.questions(),
        load.answeredQuestions(),
        load.realErrors());
  }

  private List<ReviewLoad.Group> stakes(String channel, int days, boolean unseen) {
    String sql =
        "SELECT kind, sureness / 1000.0 AS sureness, is_wrong AS wrong, COUNT(*) AS count FROM batch_quality JOIN batch_stakes USING (job_id)";
    return jdbi.withHandle(
        h ->
            since(days)
                .and("channel = ?", channel)
                .and("is_unseen = ?", unseen ? 1 : 0)
                .select(h, sql, "GROUP BY 1, 2, 3")
                .mapTo(ReviewLoad.Group.class)
                .list());
  }

  private static List<Quality.Week> weeks(List<JobRow> rows) {
    return rows.stream()
        .collect(Collectors.groupingBy(JobRow::monday, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            week -> {
              long questions = week.getValue().stream().mapToLong(JobRow::doubts).sum();
              long pages = pages(week.getValue());
              return new Quality.Week(
                  week.getKey(), pages, questions, 100.0 * questions / Math.max(1, pages));
            })
        .toList();
  }

  private static long sum(List<ReviewLoad.Group> groups, Predicate<ReviewLoad.Group> wanted) {
    return groups.stream().filter(wanted).mapToLong(ReviewLoad.Group::count).sum();
  }

  private static @Nullable Double share(long part, long all) {
    return all == 0 ? null : (double) part / all;
  }

  private Conditions since(int days) {
    return new Conditions()
        .and("created_at >= ?", clock.millis() - Duration.ofDays(days).toMillis());
  }

  private static long count(List<JobRow> rows, Predicate<JobRow> wanted) {
    return rows.stream().filter(wanted).count();
  }

  private static long pages(List<JobRow> rows) {
    return rows.stream().mapToLong(JobRow::pages).sum();
  }

  private static @Nullable Double medianSeconds(List<JobRow> rows, ToLongFunction<JobRow> millis) {
    long[] known = rows.stream().mapToLong(millis).filter(time -> time >= 0).sorted().toArray();
    return known.length == 0
        ? null
        : (known[(known.length - 1) / 2] + known[known.length / 2]) / 2000.0;
  }
}
