package io.restaple.web.search;

import io.restaple.job.query.Listing;
import io.restaple.search.Coverage;
import io.restaple.search.Scope;
import io.restaple.search.Search;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;

/** Finds documents by what they say. */
public record SearchDocuments(Search search, Coverage coverage) implements Action {
  private record Reply(
      List<HitView> items,
      long total,
      int limit,
      int offset,
      long jobsWaiting,
      long documentsPartlyRead) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    String query = Filters.required("q", call.query("q").orElse(null));
    Scope scope = Filters.inQuery(call).scope(call);
    long waiting = coverage.jobsWaiting(scope.submittedBy());
    Listing<HitView> found =
        search
            .documents(
                query,
                scope,
                call.query("by", Search.By.class).orElse(Search.By.BOTH),
                call.window())
            .map(HitView::of);
    return Answer.ok(
        new Reply(
            found.items(),
            found.total(),
            found.limit(),
            found.offset(),
            waiting,
            coverage.documentsPartlyRead(scope)));
  }
}
