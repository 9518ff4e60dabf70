package io.restaple.web.reviews;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.restaple.batch.Doubt;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Outcome;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.channel.Channels;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.query.ReviewLists;
import io.restaple.job.query.ReviewSummary;
import io.restaple.job.review.Decision;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviewer;
import io.restaple.job.review.Reviews;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts together all that the API says of one review. */
public final class ReviewDetails {

  private static final String CLAIM = "Restaple-Claim";

  /** The editor's needs follow the fields that every client knows. */
  record Detail(
      @JsonUnwrapped ReviewSummary summary,
      String sourcePath,
      List<Boundary> proposedBoundaries,
      @Nullable List<Boundary> adjustedBoundaries,
      List<Boundary> activeBoundaries,
      @Nullable String notes,
      List<Boundary.Removed> removedPages,
      List<Boundary.Rotation> rotations,
      List<PageResult> pages,
      List<Integer> doubtfulPages,
      int leastSurePage,
      List<String> doubts,
      List<DoubtView> doubtRecords,
      Set<String> knownTypes,
      Map<String, List<String>> requiredFields,
      Set<String> wantedFields,
      List<String> changes,
      List<Decision> history,
      boolean delivered,
      List<Delivered> deliveredDocuments,
      List<Integer> earlyPages,
      List<Integer> seenPages) {}

  /** A PDF that is at the output. */
  record Delivered(String name, List<Integer> pages) {}

  private final Reviews reviews;
  private final ReviewLists lists;
  private final Jobs jobs;
  private final Channels channels;

  public ReviewDetails(Reviews reviews, ReviewLists lists, Jobs jobs, Channels channels) {
    this.reviews = reviews;
    this.lists = lists;
    this.jobs = jobs;
    this.channels = channels;
  }

  /** The review in a call's path. */
  Review named(Call call) {
    return call.id()
        .flatMap(reviews::find)
        .orElseThrow(() -> Refusal.notFound("review " + call.path("id")));
  }

  /** The id in a call's path, for an action that has no use for the splits. */
  UUID idOf(Call call) {
    return summary(call).reviewId();
  }

  FieldRules fieldRules(Call call) {
    return channels.forJob(summary(call).channelName()).rules().fields();
  }

  static Reviewer reviewer(Call call) {
    return new Reviewer(call.caller().name(), Call.uuid(CLAIM, call.header(CLAIM)).orElse(null));
  }

  static UUID requiredClaim(Call call) {
    return Call.uuid(CLAIM, call.header(CLAIM))
        .orElseThrow(() -> Refusal.invalid("the header " + CLAIM + " is missing"));
  }

  private ReviewSummary summary(Call call) {
    return call.id()
        .flatMap(lists::find)
        .orElseThrow(() -> Refusal.notFound("review " + call.path("id")));
  }

  /** Refuses a decided review before its request is looked at. The store has the last word. */
  Review pending(Call call) {
    Review review = named(call);
    if (review.status() != Review.Status.PENDING) {
      String status = review.status().name().toLowerCase(Locale.ROOT);
      throw new ConflictException(
          ConflictException.Code.REVIEW_OVER,
          "this review was already " + status + " by " + review.resolvedBy());
    }
    return review;
  }

  Job jobOf(Review review) {
    return jobs.find(review.jobId()).orElseThrow(() -> Refusal.notFound("review " + review.id()));
  }

  Detail of(Review review) throws IOException {
    SplitRules rules = channels.forJob(review.channel()).rules();
    Outcome active = review.active();
    Outcome adjusted = review.adjusted();
    PageQuestions questions = PageQuestions.of(review.proposed(), rules);
    Set<String> types = knownTypes(review, rules);
    List<Decision> history = reviews.decisions(review.id());
    return new Detail(
        lists.find(review.id()).orElseThrow(() -> Refusal.notFound("review " + review.id())),
        jobs.original(review.jobId()).map(Path::toString).orElse(""),
        Boundary.allOf(review.proposed()),
        adjusted == null ? null : Boundary.allOf(adjusted),
        Boundary.allOf(active),
        review.notes(),
        Boundary.Removed.allOf(active),
        Boundary.Rotation.allOf(active),
        questions.pages(),
        questions.doubtful(),
        questions.leastSure(),
        Doubt.sentences(review.proposed().doubts()),
        review.proposed().doubts().stream().map(DoubtView::of).toList(),
        types,
        types.stream().collect(Collectors.toMap(type -> type, rules.fields()::requiredOf)),
        rules.fields().wanted(),
        history.isEmpty() ? List.of() : history.get(history.size() - 1).changes(),
        history,
        review.decided() != null,
        jobs.outputs(review.jobId()).stream()
            .filter(Output::document)
            .map(file -> new Delivered(file.name(), indexes(file.pages())))
            .toList(),
        indexes(review.early().files().stream().flatMap(List::stream).toList()),
        indexes(review.seen()));
  }

  private static List<Integer> indexes(List<Integer> pages) {
    return pages.stream().map(page -> page - 1).toList();
  }

  private static Set<String> knownTypes(Review review, SplitRules rules) {
    Set<String> types = new TreeSet<>(rules.triggerTypes());
    rules.typeHints().forEach(hint -> types.add(hint.name()));
    review.active().split().documents().forEach(document -> types.add(document.type()));
    for (Verdict verdict : review.proposed().verdicts()) {
      types.add(verdict.type().name());
      types.addAll(verdict.type().probabilities().keySet());
    }
    return types;
  }
}
