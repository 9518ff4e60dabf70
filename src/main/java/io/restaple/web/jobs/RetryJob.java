package io.restaple.web.jobs;

import io.restaple.job.Jobs;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Queues a failed job again. */
public record RetryJob(VisibleJobs visible, Jobs jobs) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    jobs.retry(visible.named(call).job().id());
    return Answer.json(202, JobView.of(visible.named(call)));
  }
}
