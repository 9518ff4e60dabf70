package io.restaple.web.reviews;

import io.restaple.job.review.ReviewClaims;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;
import java.util.UUID;

/** Keeps a review for the caller for a while, so that others are given another. */
public record ClaimReview(ReviewDetails details, ReviewClaims claims) implements Action {
  private record Request(boolean takeOver) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    UUID review = details.idOf(call);
    return Answer.ok(
        claims.take(review, ReviewDetails.reviewer(call), call.body(Request.class).takeOver()));
  }
}
