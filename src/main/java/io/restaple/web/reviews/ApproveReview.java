package io.restaple.web.reviews;

import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.review.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.work.Approvals;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;

/** Approves the split that is sent, or else the saved one, and writes its documents. */
public record ApproveReview(ReviewDetails details, Approvals approvals, Jobs jobs)
    implements Action {
  private record Reply(
      UUID reviewId, String status, List<String> outputPaths, String message, int revision) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    Review review = details.pending(call);
    Correction correction = call.body(Correction.class);
    Outcome outcome =
        correction.boundaries() == null
            ? null
            : correction.applyTo(review, details.fieldRules(call));
    if (outcome == null && (correction.removedPages() != null || correction.rotations() != null)) {
      throw Refusal.invalid("removed_pages and rotations need boundaries beside them");
    }
    if ((outcome == null ? review.active() : outcome).split().documents().isEmpty()) {
      throw Refusal.invalid("no page is left to write; restore one, or reject the batch");
    }
    Set<String> had =
        jobs.outputs(review.jobId()).stream().map(Output::name).collect(Collectors.toSet());
    int before = jobs.find(review.jobId()).map(Job::revision).orElse(1);
    Job job =
        approvals.approve(
            review.id(), outcome, ReviewDetails.reviewer(call), correction.checkedNotes());
    List<Output> documents = jobs.outputs(job.id()).stream().filter(Output::document).toList();
    String message =
        review.decided() != null && job.revision() == before
            ? "Confirmed. The files stay as they are."
            : message(job, documents, had);
    return Answer.ok(
        new Reply(
            review.id(),
            "approved",
            documents.stream().map(Output::path).toList(),
            message,
            job.revision()));
  }

  private static String message(Job job, List<Output> documents, Set<String> had) {
    if (job.status() == JobStatus.APPROVED) {
      long written = documents.stream().filter(file -> !had.contains(file.name())).count();
      return (job.revision() == 1 ? "Approved" : "Approved as revision " + job.revision())
          + ", and "
          + (written == 1 ? "1 document" : written + " documents")
          + " written"
          + (written == documents.size()
              ? "."
              : "; "
                  + (documents.size() - written)
                  + (job.revision() == 1 ? " had gone out before." : " unchanged."));
    }
    if (job.status() == JobStatus.FAILED) {
      return "Approved, but writing failed: " + job.error();
    }
    return job.error() == null
        ? "Approved. The documents are on their way to the output."
        : "Approved. Writing will be tried again: " + job.error();
  }
}
