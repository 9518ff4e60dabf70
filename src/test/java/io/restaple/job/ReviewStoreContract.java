package io.restaple.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Doubt;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Stake;
import io.restaple.job.delivery.EarlierOutput;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.Output;
import io.restaple.job.query.DecisionLists;
import io.restaple.job.query.Paging;
import io.restaple.job.query.Quality;
import io.restaple.job.query.QualityFigures;
import io.restaple.job.query.TimeRange;
import io.restaple.job.review.QualityLog;
import io.restaple.job.review.ReviewClaims;
import io.restaple.job.review.Reviewer;
import io.restaple.job.task.Task;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What every database must do for reviews, claims and revisions. */
abstract class ReviewStoreContract extends JobStoreFixture {

  @Test
  void ofManyApprovalsAtOnceOneWinsAndEachDecisionIsRecorded() throws Exception {
    UUID job = accept("scans", "a.pdf", "a");
    transitions.review(next(tasks), TWO, List.of());
    UUID review = reviews.ofJob(job).orElseThrow().id();
    Outcome changed =
        outcome(List.of(new RemovedPage(4, "by hand")), document(1, 1), document(2, 3));
    Outcome tooShort = outcome(List.of(), document(1, 3));
    assertThatThrownBy(() -> reviews.adjust(review, tooShort, new Reviewer("a")))
        .isInstanceOf(BadInputException.class);
    reviews.adjust(review, changed, new Reviewer("early"));

    List<Boolean> won =
        atOnce(
            6,
            () -> {
              try {
                return reviews
                    .approve(review, null, new Reviewer("late"), "fine", tasks)
                    .isPresent();
              } catch (ConflictException e) {
                return false;
              }
            });

    assertThat(won).containsOnlyOnce(true);
    assertThat(jobs.outcome(job)).contains(changed);
    assertThat(reviews.decisions(review))
        .extracting(decision -> decision.by() + " " + decision.action())
        .containsExactly("early adjusted", "late approved");
    assertThat(reviews.decisions(review).get(1).changes())
        .containsExactly(
            "added a cut before page 2 (invoice)",
            "removed the cut before page 3",
            "removed page 4");
    assertThatThrownBy(() -> reviews.reject(review, new Reviewer("b"), null, false, tasks))
        .isInstanceOf(ConflictException.class);
  }

  @Test
  void clerksWhoStartAtOnceGetABatchEachAndNoDraftIsOverwrittenUnseen() throws Exception {
    for (String name : List.of("a", "b", "c")) {
      accept("scans", name, name);
      transitions.review(next(tasks), TWO, List.of());
      transitions.sent(next(tasks));
    }
    ReviewClaims claims = new ReviewClaims(jdbi, clock);

    List<ReviewClaims.Claim> given =
        atOnce(5, () -> claims.next(false, null, Set.of(), "ann")).stream()
            .flatMap(Optional::stream)
            .toList();

    assertThat(given).extracting(ReviewClaims.Claim::reviewId).hasSize(3).doesNotHaveDuplicates();
    UUID review = given.get(0).reviewId();
    Reviewer ann = new Reviewer("ann", given.get(0).claimId());
    assertThatThrownBy(() -> claims.take(review, new Reviewer("bob"), false))
        .hasMessage("ann has this review open");
    pass(Duration.ofMinutes(6));
    reviews.adjust(review, null, ann);
    Set<UUID> skipped = Set.of(given.get(1).reviewId(), given.get(2).reviewId());
    Reviewer bob =
        new Reviewer("bob", claims.next(false, "scans", skipped, "bob").orElseThrow().claimId());
    assertThatThrownBy(() -> reviews.adjust(review, null, ann))
        .hasMessage("bob has taken this review over");
    assertThatThrownBy(() -> reviews.approve(review, null, ann, null, tasks))
        .isInstanceOf(ConflictException.class);
    reviews.adjust(review, null, new Reviewer("a program"));
    assertThatThrownBy(() -> reviews.adjust(review, null, bob))
        .hasMessageContaining("changed since you opened it");
  }

  @Test
  void theQualityFiguresSayWhatEachThresholdWouldHaveLetThrough() throws IOException {
    Outcome joined = outcome(List.of(), document(1, 4));
    QualityLog log = new QualityLog(jdbi);
    ReviewClaims claims = new ReviewClaims(jdbi, clock);
    for (double confidence : List.of(0.55, 0.65, 0.75, 0.97)) {
      UUID job = accept("scans", "at " + confidence, "at " + confidence);
      List<Doubt> doubts =
          confidence > 0.9
              ? List.of(Doubt.ofStack(Doubt.Kind.WARNING, "a field is missing"))
              : List.of();
      Outcome proposed =
          new Outcome(TWO.split(), confidence, List.of(), doubts, TWO.usage(), Map.of(), false);
      log.proposed(
          jobs.find(job).orElseThrow(),
          proposed,
          List.of(
              new Stake(Stake.Kind.DOCUMENT, 1, confidence),
              new Stake(Stake.Kind.DECISION, 3, confidence)),
          stake -> false,
          false,
          false);
      transitions.review(next(tasks), proposed, List.of());
      transitions.sent(next(tasks));
      pass(Duration.ofSeconds(100));
      ReviewClaims.Claim claim = claims.next(false, null, Set.of(), "ann").orElseThrow();
      pass(Duration.ofSeconds(20));
      reviews.approve(
          claim.reviewId(),
          confidence < 0.7 ? joined : null,
          new Reviewer("ann", claim.claimId()),
          null,
          tasks);
      jdbi.useHandle(h -> h.execute("DELETE FROM jobs"));
    }

    Quality quality = new QualityFigures(jdbi, clock).of("scans", 1, 0.62);

    assertThat(quality.thresholds())
        .startsWith(
            new Quality.AtThreshold(0.5, 3, 3, 2, 4, 1.0, 2, 0, 0, 0),
            new Quality.AtThreshold(0.6, 2, 2, 1, 3, 0.75, 1, 1, 1, 1),
            new Quality.AtThreshold(0.62, 2, 2, 1, 3, 0.75, 1, 1, 1, 1),
            new Quality.AtThreshold(0.7, 1, 1, 0, 2, 0.5, 0, 2, 2, 2),
            new Quality.AtThreshold(0.8, 0, 0, 0, 1, 0.25, 0, 3, 3, 2));
    assertThat(quality.questions()).isEqualTo(new Quality.Questions(4, 4, 2));
    assertThat(quality.weeks())
        .containsExactly(new Quality.Week(LocalDate.parse("2026-03-09"), 16, 4, 25));
    assertThat(quality.doubtsPer100Pages()).isEqualTo(25.0);
    assertThat(quality.reviewTime()).isEqualTo(new Quality.ReviewTime(4, 120.0, 20.0));
    assertThat(
            new DecisionLists(jdbi)
                .list(
                    new DecisionLists.Filter("scans", "ann", null, TimeRange.ALWAYS),
                    new Paging(1, 0))
                .items())
        .singleElement()
        .extracting(DecisionLists.Entry::originalFilename, DecisionLists.Entry::jobKept)
        .containsExactly("at 0.97", false);
  }

  @Test
  void ofManyReopeningsOneWinsItsRevisionIsOneAndAnUnmadeSpotCheckLapses() throws Exception {
    List<UUID> both = new ArrayList<>();
    for (String name : List.of("revised", "forgotten")) {
      UUID job = accept("scans", name, name);
      new QualityLog(jdbi)
          .proposed(jobs.find(job).orElseThrow(), TWO, List.of(), stake -> true, true, true);
      Task split = next(tasks);
      transitions.decide(split, TWO);
      transitions.written(
          split, List.of(new Output(job, 0, List.of(1, 2), "a.pdf", "/a.pdf", false, true, null)));
      both.add(job);
      jdbi.useHandle(
          h -> h.execute("DELETE FROM tasks WHERE lane = 'learn'")); // as if it were done
    }
    UUID job = both.get(0);
    UUID review = reviews.ofJob(job).orElseThrow().id();

    List<Boolean> won =
        atOnce(
            4,
            () -> {
              try {
                return reviews.reopen(job, new Reviewer("ann"), null).equals(review);
              } catch (ConflictException e) {
                return false;
              }
            });
    pass(Duration.ofDays(2));
    new Retention(jdbi, files, any -> {}, Duration.ofDays(1), clock).expire();
    Outcome joined = outcome(List.of(), document(1, 4));
    Task task = reviews.approve(review, joined, new Reviewer("bob"), null, tasks).orElseThrow();
    transitions.decide(task, joined);
    transitions.revised(
        task,
        List.of(
            new Output(job, 0, List.of(1, 2), "b.pdf", "/b.pdf", false, true, null)
                .in(2, List.of("a.pdf"))));

    assertThat(won).containsOnlyOnce(true);
    assertThat(reviews.ofJob(both.get(1))).isEmpty();
    assertThat(jobs.original(both.get(1))).isEmpty();
    assertThat(jobs.original(job)).isPresent();
    assertThat(reviews.approver(job, 2)).contains("bob");
    EarlierOutputs earlier = new EarlierOutputs(jdbi);
    assertThat(earlier.outcome(job)).contains(TWO);
    earlier.settle(earlier.of(job).get(0), EarlierOutput.Fate.GONE, null);
    assertThat(earlier.of(job))
        .extracting(EarlierOutput::fate)
        .containsExactly(EarlierOutput.Fate.GONE);
    assertThat(jobs.outputs(job).get(0).key()).isNotEqualTo(earlier.of(job).get(0).file().key());
  }
}
