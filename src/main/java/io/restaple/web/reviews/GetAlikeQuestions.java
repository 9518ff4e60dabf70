package io.restaple.web.reviews;

import io.restaple.job.Job;
import io.restaple.job.review.Review;
import io.restaple.memory.AlikeQuestions;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Gives the groups of a review's questions that one correction answers together. */
public record GetAlikeQuestions(ReviewDetails details, Originals originals) implements Action {
  private record Reply(List<List<Integer>> groups) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Review review = details.pending(call);
    Job job = details.jobOf(review);
    List<List<Integer>> groups = new ArrayList<>();
    originals.use(
        job,
        open -> {
          if (open.batch().rules().review().learns()) {
            AlikeQuestions.in(open, review.proposed())
                .forEach(pages -> groups.add(pages.stream().map(page -> page - 1).toList()));
          }
        });
    return Answer.ok(new Reply(groups));
  }
}
