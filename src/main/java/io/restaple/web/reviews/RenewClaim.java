package io.restaple.web.reviews;

import io.restaple.job.review.ReviewClaims;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Extends the caller's claim, or says who has the review now. */
public record RenewClaim(ReviewDetails details, ReviewClaims claims) implements Action {

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(
        claims.renew(details.idOf(call), call.caller().name(), ReviewDetails.requiredClaim(call)));
  }
}
