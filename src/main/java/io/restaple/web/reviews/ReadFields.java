package io.restaple.web.reviews;

import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Reads the fields of a review's saved split as an approval would, so that the reviewer sees them
 * after moving a cut. Documents that have not changed are not read again, and nothing is stored.
 *
 * @param extract the pipeline's extraction step
 */
public record ReadFields(
    ReviewDetails details, Jobs jobs, Originals originals, UnaryOperator<Proposal> extract)
    implements Action {
  private record Reply(List<Boundary> boundaries) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Review review = details.pending(call);
    Job job =
        jobs.find(review.jobId()).orElseThrow(() -> Refusal.notFound("review " + review.id()));
    Outcome saved = review.active();
    Outcome asApproved =
        new Outcome(
            saved.split(),
            saved.confidence(),
            saved.verdicts(),
            saved.doubts(),
            saved.usage(),
            saved.turns(),
            true);
    List<Boundary> read = new ArrayList<>();
    originals.use(
        job,
        open -> {
          Proposal proposal = extract.apply(new Proposal(open.batch(), open.pages(), asApproved));
          read.addAll(Boundary.allOf(proposal.outcome()));
        });
    return Answer.ok(new Reply(read));
  }
}
