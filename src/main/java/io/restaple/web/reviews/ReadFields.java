package io.restaple.web.reviews;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.job.Job;
import io.restaple.job.review.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import io.restaple.work.Revisions;
import io.restaple.write.Revision;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Reads the fields and names the files of a review's saved split as an approval would, so that the
 * reviewer sees them after moving a cut. Documents that have not changed are not read again, and
 * nothing is stored.
 *
 * @param extract the pipeline's extraction step
 */
public record ReadFields(
    ReviewDetails details,
    Originals originals,
    Revisions revisions,
    UnaryOperator<Proposal> extract)
    implements Action {
  /** The name that a document would get, unless another job's file has it by then. */
  private record Planned(String name, boolean unchanged, List<String> replaces) {}

  private record Reply(List<Boundary> boundaries, List<Planned> files) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Review review = details.pending(call);
    Job job = details.jobOf(review);
    Outcome asApproved = review.active().approved();
    List<Reply> replies = new ArrayList<>();
    originals.use(
        job,
        open -> {
          Outcome read =
              extract.apply(new Proposal(open.batch(), open.pages(), asApproved)).outcome();
          replies.add(
              new Reply(
                  Boundary.allOf(read),
                  plan(open.batch(), read, revisions.ifApproved(job, review, read))));
        });
    return Answer.ok(replies.get(0));
  }

  private static List<Planned> plan(Batch batch, Outcome outcome, Revision revision) {
    Set<String> taken = new HashSet<>();
    List<Planned> files = new ArrayList<>();
    for (Document document : outcome.split().documents()) {
      int index = files.size();
      String kept = revision.kept().get(index);
      String name =
          kept != null
              ? kept
              : revision
                  .names(batch, document, index)
                  .dropWhile(taken::contains)
                  .findFirst()
                  .orElseThrow();
      taken.add(name);
      files.add(new Planned(name, kept != null, revision.replacedBy(index)));
    }
    return files;
  }
}
