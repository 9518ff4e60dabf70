package io.restaple.web.reviews;

import io.restaple.job.query.ReviewLists;
import io.restaple.job.review.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Lists reviews: the pending ones, unless another status is named or an empty one asks for all. */
public record ListReviews(ReviewLists lists) implements Action {
  private enum SortOrder {
    NEWEST,
    OLDEST
  }

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(
        lists.list(
            call.query("status", Review.Status.class)
                .orElse(call.hasQuery("status") ? null : Review.Status.PENDING),
            call.query("kind", Review.Kind.class).orElse(null),
            call.query("channel").orElse(null),
            call.query("order", SortOrder.class).orElse(SortOrder.NEWEST) == SortOrder.OLDEST,
            call.window()));
  }
}
