package io.restaple.web.jobs;

import io.restaple.job.Retention;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.Set;

/** Deletes the finished jobs. Their output files stay. */
public record ClearJobs(Retention retention) implements Action {
  private record Reply(int deleted) {}

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    return Answer.ok(new Reply(retention.clear()));
  }
}
