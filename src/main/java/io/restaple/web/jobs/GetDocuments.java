package io.restaple.web.jobs;

import io.restaple.batch.Outcome;
import io.restaple.job.Jobs;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.web.reviews.Boundary;
import java.util.List;
import java.util.Set;

/** Gives the documents of a job with their fields: as written, or else as they stand. */
public record GetDocuments(VisibleJobs visible, Jobs jobs) implements Action {
  private record Reply(List<Boundary> documents, List<Boundary.Removed> removedPages) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    Outcome outcome =
        jobs.outcome(visible.named(call).job().id())
            .orElseThrow(() -> Refusal.notFound("split of this job"));
    return Answer.ok(new Reply(Boundary.allOf(outcome), Boundary.Removed.allOf(outcome)));
  }
}
