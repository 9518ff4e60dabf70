package io.restaple.web.reviews;

import io.restaple.batch.Batch;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.SplitRules;
import io.restaple.detect.order.Rearranged;
import io.restaple.job.Job;
import io.restaple.job.review.Review;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cuts of a review's pages in another order, since those that were found in the wrong one
 * say little. Nothing is stored.
 *
 * @param detect the pipeline's detection step
 */
public record JudgeOrder(
    ReviewDetails details, Originals originals, Function<OpenBatch, Proposal> detect)
    implements Action {
  private record Request(@Nullable List<@Nullable Integer> pages) {}

  private record Reply(
      List<Boundary> boundaries, List<PageResult> pages, List<Integer> doubtfulPages) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Review review = details.pending(call);
    List<Integer> order = orderOf(call.body(Request.class), review.proposed().split().pageCount());
    Job job = details.jobOf(review);
    List<Reply> replies = new ArrayList<>();
    originals.use(job, open -> replies.add(judge(open, order)));
    return Answer.ok(replies.get(0));
  }

  private static List<Integer> orderOf(Request request, int count) {
    List<@Nullable Integer> indexes = request.pages();
    if (indexes == null
        || indexes.size() != count
        || indexes.stream().distinct().count() != count) {
      throw Refusal.invalid("pages must list each of the " + count + " pages once");
    }
    return indexes.stream().map(index -> Correction.page(index, "each of pages", count)).toList();
  }

  private Reply judge(OpenBatch open, List<Integer> order) {
    SplitRules rules = open.batch().rules();
    Batch batch = open.batch().withRules(rules.withCuts(rules.cuts().inGivenOrder()));
    Outcome outcome =
        detect.apply(new OpenBatch(batch, Rearranged.of(open.pages(), order))).outcome();
    PageQuestions questions = PageQuestions.of(outcome, rules);
    return new Reply(Boundary.allOf(outcome), questions.pages(), questions.doubtful());
  }
}
