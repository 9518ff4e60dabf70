package io.restaple.web.reviews;

import io.restaple.job.review.ReviewClaims;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Frees a review for others. Its draft stays. */
public record ReleaseClaim(ReviewDetails details, ReviewClaims claims) implements Action {

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    claims.release(details.idOf(call), ReviewDetails.requiredClaim(call));
    return Answer.NO_CONTENT;
  }
}
