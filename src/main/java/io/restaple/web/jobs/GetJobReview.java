package io.restaple.web.jobs;

import io.restaple.job.query.ReviewLists;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.util.Optional;
import java.util.Set;

/** Gives the review of a job, if it has one. */
public record GetJobReview(VisibleJobs visible, ReviewLists reviews) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(
        Optional.ofNullable(visible.named(call).reviewId())
            .flatMap(reviews::find)
            .orElseThrow(() -> Refusal.notFound("review of this job")));
  }
}
