package io.restaple.work;

import io.restaple.batch.Document;
import io.restaple.batch.Proposal;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Stake;
import io.restaple.detect.Stakes;
import io.restaple.job.review.QualityLog;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.stream.Collectors;

/** Notes each proposal for the quality figures, and draws what goes out unseen for spot checks. */
public record Sampling(QualityLog log) {
  /** The documents are those that go out without a review. */
  void note(TaskRun run, Proposal proposal, List<Document> unseen) {
    SplitRules rules = proposal.batch().rules();
    Set<Integer> openings = unseen.stream().map(Document::opening).collect(Collectors.toSet());
    log.proposed(
        run.job(),
        proposal.outcome(),
        Stakes.of(proposal.outcome(), rules),
        stake ->
            stake.kind() == Stake.Kind.DOCUMENT
                ? openings.contains(stake.page())
                : stake.sureness() >= rules.review().asksBelow(),
        proposal.isSure(),
        !unseen.isEmpty() && isDrawn(run.job().id(), run.channel().spotCheckPercent()));
  }

  /**
   * By the job's id alone, so that the draw says nothing of the batch and a repeat draws the same.
   */
  static boolean isDrawn(UUID job, double percent) {
    return new SplittableRandom(job.getMostSignificantBits() ^ job.getLeastSignificantBits())
            .nextDouble(100)
        < percent;
  }
}
