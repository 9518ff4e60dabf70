package io.restaple.web.reviews;

import io.restaple.job.query.ReviewLists;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Map;
import java.util.Set;

/** Counts reviews by channel and status. */
public record CountReviews(ReviewLists lists) implements Action {
  private record Reply(Map<String, Map<String, Long>> byChannel) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(new Reply(lists.counts()));
  }
}
