package io.restaple.web.reviews;

import io.restaple.batch.Outcome;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviews;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.List;
import java.util.Set;

/** Saves a reviewer's split. Nothing is written. */
public record AdjustReview(ReviewDetails details, Reviews reviews) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Review review = details.pending(call);
    Correction correction = call.body(Correction.class);
    Outcome outcome = correction.applyTo(review, details.fieldRules(call));
    boolean restores = List.of().equals(correction.boundaries());
    reviews.adjust(
        review.id(),
        restores ? null : outcome,
        correction.seen(outcome.split().pageCount()),
        ReviewDetails.reviewer(call));
    return Answer.ok(details.of(details.named(call)));
  }
}
