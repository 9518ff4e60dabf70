package io.restaple.web.jobs;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;

/** Names the channels that jobs can be filtered by. */
public record ListJobChannels(VisibleJobs visible) implements Action {
  private record Reply(List<String> names) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(new Reply(visible.channels(call)));
  }
}
