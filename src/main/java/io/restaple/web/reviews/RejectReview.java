package io.restaple.web.reviews;

import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.review.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import io.restaple.work.Approvals;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Ends a review with no more documents written. Files that were delivered before stay. */
public record RejectReview(ReviewDetails details, Approvals approvals, Jobs jobs)
    implements Action {
  private record Reply(UUID reviewId, String status, List<String> outputPaths, String message) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    Review review = details.pending(call);
    Job job =
        approvals.reject(
            review, ReviewDetails.reviewer(call), call.body(Correction.class).checkedNotes());
    List<String> staying =
        jobs.outputs(job.id()).stream().filter(Output::document).map(Output::path).toList();
    String message =
        switch (staying.size()) {
          case 0 -> "Rejected. Nothing was delivered.";
          case 1 -> "Rejected. 1 document stays delivered.";
          default -> "Rejected. " + staying.size() + " documents stay delivered.";
        };
    return Answer.ok(new Reply(review.id(), "rejected", staying, message));
  }
}
