package io.restaple.job.query;

import io.restaple.batch.ReviewRule;
import io.restaple.job.review.QualityLog;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** Works out a channel's {@link Quality}. Clearing jobs does not change it. */
public final class QualityFigures {
  private static final List<Double> THRESHOLDS = List.of(0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.98, 0.99);

  /** A count or time that is not known is negative. */
  private record Row(
      int pages,
      double confidence,
      long doubts,
      boolean held,
      boolean automatic,
      boolean sampled,
      QualityLog.@Nullable Finding finding,
      long waited,
      long handled) {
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
    List<Row> rows =
        jdbi.withHandle(
            h ->
                since(days)
                    .and("channel = ?", channel)
                    .select(h, "SELECT * FROM batch_quality", "")
                    .map(QualityFigures::map)
                    .list());
    long untouched = count(rows, Row::untouched);
    List<Row> counted = rows.stream().filter(row -> row.doubts() >= 0).toList();
    List<Row> sampled = rows.stream().filter(Row::sampled).toList();
    return new Quality(
        rows.size(),
        pages(rows),
        untouched,
        rows.isEmpty() ? null : (double) untouched / rows.size(),
        counted.isEmpty()
            ? null
            : 100.0 * counted.stream().mapToLong(Row::doubts).sum() / pages(counted),
        Quality.SpotChecks.of(
            sampled.size(), count(sampled, Row::checked), count(sampled, Row::wrong)),
        new Quality.ReviewTime(
            count(rows, row -> row.waited() >= 0),
            medianSeconds(rows, Row::waited),
            medianSeconds(rows, Row::handled)),
        Stream.concat(THRESHOLDS.stream(), Stream.ofNullable(inForce))
            .filter(threshold -> threshold > 0 && threshold < 1)
            .distinct()
            .sorted()
            .map(threshold -> at(threshold, rows))
            .toList());
  }

  private static Quality.AtThreshold at(double threshold, List<Row> rows) {
    ReviewRule rule = new ReviewRule(threshold, true);
    List<Row> through =
        rows.stream().filter(row -> !row.held() && rule.passes(row.confidence())).toList();
    return new Quality.AtThreshold(
        threshold, through.size(), count(through, Row::checked), count(through, Row::wrong));
  }

  private Conditions since(int days) {
    return new Conditions()
        .and("created_at >= ?", clock.millis() - Duration.ofDays(days).toMillis());
  }

  private static long count(List<Row> rows, Predicate<Row> wanted) {
    return rows.stream().filter(wanted).count();
  }

  private static long pages(List<Row> rows) {
    return rows.stream().mapToLong(Row::pages).sum();
  }

  private static @Nullable Double medianSeconds(List<Row> rows, ToLongFunction<Row> millis) {
    long[] known = rows.stream().mapToLong(millis).filter(time -> time >= 0).sorted().toArray();
    return known.length == 0
        ? null
        : (known[(known.length - 1) / 2] + known[known.length / 2]) / 2000.0;
  }

  private static Row map(ResultSet row, StatementContext context) throws SQLException {
    String finding = row.getString("finding");
    return new Row(
        row.getInt("page_count"),
        row.getDouble("confidence"),
        known(row, "doubts"),
        row.getInt("is_held") == 1,
        row.getInt("is_automatic") == 1,
        row.getInt("is_sampled") == 1,
        finding == null ? null : QualityLog.Finding.valueOf(finding.toUpperCase(Locale.ROOT)),
        known(row, "waited_millis"),
        known(row, "handled_millis"));
  }

  private static long known(ResultSet row, String column) throws SQLException {
    return row.getObject(column) == null ? -1 : row.getLong(column);
  }
}
