package io.restaple.work;

import io.restaple.batch.Outcome;
import io.restaple.batch.SplitRules;
import io.restaple.job.review.QualityLog;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.ToIntBiFunction;

/**
 * Notes each proposal for the quality figures, and draws automatic batches for spot checks.
 *
 * @param doubts counts the places in a proposal that a reviewer is sent to
 */
public record Sampling(QualityLog log, ToIntBiFunction<Outcome, SplitRules> doubts) {

  void note(Run run, Outcome outcome, boolean automatic) {
    QualityLog.Way way = QualityLog.Way.REVIEW;
    if (automatic) {
      way =
          isDrawn(run.job().id(), run.channel().spotCheckPercent())
              ? QualityLog.Way.SAMPLED
              : QualityLog.Way.AUTOMATIC;
    }
    log.proposed(run.job(), outcome, doubts.applyAsInt(outcome, run.channel().rules()), way);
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
