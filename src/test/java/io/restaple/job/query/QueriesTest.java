package io.restaple.job.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.job.ConflictException;
import io.restaple.job.JobStatus;
import io.restaple.job.TestDatabase;
import io.restaple.job.review.Review;
import io.restaple.job.store.Database;
import io.restaple.web.access.ApiTokens;
import io.restaple.web.http.Role;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The read side's SQL on both databases. */
class QueriesTest {
  private static final Instant NOW = Instant.parse("2026-03-10T01:00:00Z");
  private static final Paging ALL = new Paging(50, 0);

  @TempDir Path folder;

  private void with(String kind, Consumer<Jdbi> test) throws SQLException {
    try (TestDatabase empty =
            kind.equals("sqlite") ? TestDatabase.sqlite(folder) : TestDatabase.postgres();
        Database database = empty.open()) {
      Jdbi jdbi = database.jdbi();
      add(jdbi, "Old.pdf", "auto_split", 1.0, 24 * 40);
      add(jdbi, "Post_A.pdf", "auto_split", 0.95, 3);
      add(jdbi, "post-b.pdf", "review", 0.55, 2);
      add(jdbi, "torn.pdf", "failed", null, 0);
      test.accept(jdbi);
    }
  }

  private static void add(Jdbi jdbi, String name, String status, Double confidence, int hoursAgo) {
    UUID job = UUID.randomUUID();
    long at = NOW.minus(Duration.ofHours(hoursAgo)).toEpochMilli();
    jdbi.useHandle(
        h -> {
          h.execute(
              """
              INSERT INTO jobs (id, channel, source_name, sha256, size_bytes, status, created_at,
                                updated_at, original_kept, page_count)
              VALUES (?, 'scans', ?, '', 1, ?, ?, ?, 0, 2)
              """,
              job,
              name,
              status,
              at,
              at);
          if (confidence != null) {
            h.execute(
                "UPDATE jobs SET confidence = ?, method = 'local' WHERE id = ?", confidence, job);
          }
          if (status.equals("review")) {
            h.execute(
                """
                INSERT INTO reviews (id, job_id, channel, status, boundary_count, min_confidence, created_at)
                VALUES (?, ?, 'scans', 'pending', 1, ?, ?)
                """,
                UUID.randomUUID(),
                job,
                confidence,
                at);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void listsAndSearches(String kind) throws SQLException {
    with(
        kind,
        jdbi -> {
          JobLists jobs = new JobLists(jdbi, kind.equals("sqlite"));
          Function<String, List<String>> found =
              text ->
                  jobs.list(new JobLists.Filter(null, "scans", text, null, TimeRange.ALWAYS), ALL)
                      .map(e -> e.job().sourceName())
                      .items();
          assertThat(found.apply("POST")).containsExactly("post-b.pdf", "Post_A.pdf");
          assertThat(found.apply("t_")).containsExactly("Post_A.pdf");
          assertThat(
                  jobs.list(
                          new JobLists.Filter(
                              JobStatus.AUTO_SPLIT, null, null, null, TimeRange.ALWAYS),
                          new Paging(1, 0))
                      .total())
              .isEqualTo(2);
          JobLists.Filter all = new JobLists.Filter(null, null, ".pdf", null, TimeRange.ALWAYS);
          for (Paging window :
              List.of(
                  new Paging(0, 0),
                  new Paging(1, 0),
                  new Paging(2, 1),
                  new Paging(3, 2),
                  new Paging(1, 9))) {
            assertThat(jobs.list(all, window).total()).as("%s", window).isEqualTo(4);
          }
          assertThat(jobs.channels(null)).containsExactly("scans");

          ReviewLists reviews = new ReviewLists(jdbi, Clock.systemUTC());
          assertThat(reviews.list(Review.Status.PENDING, null, "scans", true, ALL).items())
              .extracting(ReviewSummary::originalFilename)
              .containsExactly("post-b.pdf");
          assertThat(reviews.counts()).isEqualTo(Map.of("scans", Map.of("pending", 1L)));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void aDayBeginsAtMidnightInTheCallersZone(String kind) throws SQLException {
    with(
        kind,
        jdbi -> {
          Statistics statistics = new Statistics(jdbi, Clock.fixed(NOW, ZoneOffset.UTC));
          assertThat(statistics.today(ZoneOffset.UTC)).isEqualTo(new Statistics.Today(1, 1, 1));
          assertThat(statistics.today(ZoneOffset.ofHours(-5)))
              .isEqualTo(new Statistics.Today(1, 3, 1));

          Detection detection = statistics.detection(2, null, ZoneOffset.ofHours(2));
          assertThat(detection.days())
              .containsExactly(
                  new Detection.Day(LocalDate.of(2026, 3, 9), 0, 0, 0),
                  new Detection.Day(LocalDate.of(2026, 3, 10), 1, 1, 1));
          assertThat(detection.confidence())
              .containsExactly(0L, 0L, 0L, 0L, 0L, 1L, 0L, 0L, 0L, 1L);
          assertThat(detection.methods()).isEqualTo(Map.of("local", 2L));
          assertThat(statistics.detection(60, "scans", ZoneOffset.UTC).confidence()).endsWith(2L);
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void aTokensNameIsTakenOnce(String kind) throws SQLException {
    with(
        kind,
        jdbi -> {
          ApiTokens tokens = new ApiTokens(jdbi, Clock.fixed(NOW, ZoneOffset.UTC));
          tokens.create("desk", Role.REVIEWER);
          assertThatThrownBy(() -> tokens.create("desk", Role.ADMIN))
              .isInstanceOf(ConflictException.class);
          assertThat(tokens.all())
              .containsExactly(new ApiTokens.IssuedToken("desk", Role.REVIEWER, NOW));
        });
  }
}
