package io.restaple.web.search;

import io.restaple.search.Coverage;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Has the scans read in full that a search with these filters sees only in part. */
public record ReadScans(Coverage coverage) implements Action {
  private record Reply(int jobsQueued) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(new Reply(coverage.readWhole(Filters.inQuery(call).scope(call))));
  }
}
