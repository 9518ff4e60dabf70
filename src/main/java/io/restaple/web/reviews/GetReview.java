package io.restaple.web.reviews;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.Set;

/** Gives one review with its splits. */
public record GetReview(ReviewDetails details) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    return Answer.ok(details.of(details.named(call)));
  }
}
