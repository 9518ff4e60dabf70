package io.restaple.web.reviews;

import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.review.Reviewer;
import io.restaple.job.review.Reviews;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.web.jobs.VisibleJobs;
import java.io.IOException;
import java.util.Set;
import java.util.UUID;

/** Puts a finished job into the review queue. Its files stay as they are until an approval. */
public record ReopenJob(VisibleJobs visible, Jobs jobs, Reviews reviews) implements Action {
  private record Reply(UUID reviewId, UUID jobId) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    String notes = call.body(Correction.class).checkedNotes();
    if (job.whyNotReopened().isEmpty() && jobs.original(job.id()).isEmpty()) {
      throw new Refusal(409, "the original of this job is no longer stored");
    }
    return Answer.ok(
        new Reply(reviews.reopen(job.id(), new Reviewer(call.caller().name()), notes), job.id()));
  }
}
