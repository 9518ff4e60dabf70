package io.restaple.web.jobs;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Lists and searches jobs. */
public record ListJobs(VisibleJobs visible) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(visible.matching(call).map(JobView::of));
  }
}
