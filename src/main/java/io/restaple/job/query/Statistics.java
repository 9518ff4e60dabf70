package io.restaple.job.query;

import io.restaple.job.JobStatus;
import io.restaple.job.review.Review;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/** Figures about the jobs that are stored. A day runs from midnight in the zone that is given. */
public final class Statistics {
  /** The figures of the moment. */
  public record Today(long pendingReviews, long jobsToday, long failedToday) {}

  /** Jobs that are alike in all that the statistics tell apart. */
  record Group(
      int dayIndex,
      String fate,
      @Nullable String method,
      int tenth,
      long jobs,
      long pages,
      @Nested Detection.Usage usage) {
    boolean reviewed() {
      return !Set.of("automatic", "failed", "other").contains(fate);
    }
  }

  private static final long DAY = Duration.ofDays(1).toMillis();

  /** What follows the day in the query for the groups. */
  private static final String GROUPS =
      """
        CASE WHEN r.id IS NOT NULL AND EXISTS (SELECT 1 FROM batch_quality q
                 WHERE q.job_id = j.id AND q.is_automatic = 1)
               THEN 'automatic'
             WHEN r.status = 'pending' AND r.kind <> 'spot_check'
          OR r.status = 'rejected' AND j.status <> 'approved'
               THEN r.status
             WHEN r.id IS NOT NULL AND EXISTS (SELECT 1 FROM decisions d
                 WHERE d.review_id = r.id AND d.action = 'approved' AND d.changes != '')
               THEN 'corrected'
             WHEN r.id IS NOT NULL THEN 'approved'
             WHEN j.status = 'auto_split' THEN 'automatic'
             WHEN j.status = 'failed' THEN 'failed'
             ELSE 'other' END AS fate,
        j.method, CASE WHEN j.confidence >= 1 THEN 9 ELSE COALESCE(FLOOR(j.confidence * 10), -1) END AS tenth,
        COUNT(*) AS jobs, SUM(j.page_count) AS pages, SUM(j.model_calls) AS calls,
        SUM(j.input_tokens) AS input_tokens, SUM(j.output_tokens) AS output_tokens
      FROM jobs j LEFT JOIN reviews r ON r.job_id = j.id
      """;

  private final Jdbi jdbi;
  private final Clock clock;

  public Statistics(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public Today today(ZoneOffset zone) {
    long midnight = startOf(LocalDate.now(clock.withZone(zone)), zone);
    Supplier<Conditions> since = () -> new Conditions().and("created_at >= ?", midnight);
    return jdbi.withHandle(
        h ->
            new Today(
                new Conditions()
                    .and("status = ?", Review.Status.PENDING)
                    .and("kind <> ?", Review.Kind.SPOT_CHECK)
                    .count(h, "reviews"),
                since.get().count(h, "jobs"),
                since.get().and("status = ?", JobStatus.FAILED).count(h, "jobs")));
  }

  /** Covers today and the days before it; of one channel, or of all for null. */
  public Detection detection(int days, @Nullable String channel, ZoneOffset zone) {
    LocalDate first = LocalDate.now(clock.withZone(zone)).minusDays(days - 1L);
    List<Group> groups = groups(startOf(first, zone), channel);
    Map<Integer, List<Group>> byDay =
        groups.stream().collect(Collectors.groupingBy(Group::dayIndex));
    Detection.Day all = day(first, groups);
    long decided = all.automatic() + all.reviewed();
    return new Detection(
        all.automatic(),
        all.reviewed(),
        all.failed(),
        sum(groups, Group::pages),
        decided == 0 ? null : (double) all.automatic() / decided,
        IntStream.range(0, days)
            .mapToObj(i -> day(first.plusDays(i), byDay.getOrDefault(i, List.of())))
            .toList(),
        groups.stream()
            .filter(group -> group.method() != null)
            .collect(
                Collectors.groupingBy(
                    Group::method, TreeMap::new, Collectors.summingLong(Group::jobs))),
        IntStream.range(0, 10).mapToObj(i -> jobs(groups, group -> group.tenth() == i)).toList(),
        new Detection.Decisions(
            jobs(groups, "pending"),
            jobs(groups, "approved"),
            jobs(groups, "corrected"),
            jobs(groups, "rejected")),
        new Detection.Usage(
            sum(groups, group -> group.usage().calls()),
            sum(groups, group -> group.usage().inputTokens()),
            sum(groups, group -> group.usage().outputTokens())));
  }

  private List<Group> groups(long since, @Nullable String channel) {
    Conditions where =
        new Conditions().and("j.created_at >= ?", since).and("j.channel = ?", channel);
    return jdbi.withHandle(
        h ->
            where
                .select(
                    h,
                    "SELECT (j.created_at - " + since + ") / " + DAY + " AS day_index, " + GROUPS,
                    "GROUP BY 1, 2, 3, 4")
                .mapTo(Group.class)
                .list());
  }

  private static Detection.Day day(LocalDate date, List<Group> groups) {
    return new Detection.Day(
        date, jobs(groups, "automatic"), jobs(groups, Group::reviewed), jobs(groups, "failed"));
  }

  private static long jobs(List<Group> groups, String fate) {
    return jobs(groups, group -> group.fate().equals(fate));
  }

  private static long jobs(List<Group> groups, Predicate<Group> wanted) {
    return groups.stream().filter(wanted).mapToLong(Group::jobs).sum();
  }

  private static long sum(List<Group> groups, ToLongFunction<Group> amount) {
    return groups.stream().mapToLong(amount).sum();
  }

  private static long startOf(LocalDate day, ZoneOffset zone) {
    return day.atStartOfDay().toInstant(zone).toEpochMilli();
  }
}
