package io.restaple.web.jobs;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Gives one job. */
public record GetJob(VisibleJobs visible) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(JobView.of(visible.named(call)));
  }
}
