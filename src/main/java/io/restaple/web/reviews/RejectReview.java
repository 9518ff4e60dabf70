package io.restaple.web.reviews;

import io.restaple.job.review.Reviews;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;
import java.util.UUID;

/** Ends a review with nothing written. Files that were delivered before stay. */
public record RejectReview(ReviewDetails details, Reviews reviews) implements Action {
  private record Reply(UUID reviewId, String status) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    UUID id = details.pending(call).id();
    reviews.reject(id, ReviewDetails.reviewer(call), call.body(Correction.class).checkedNotes());
    return Answer.ok(new Reply(id, "rejected"));
  }
}
