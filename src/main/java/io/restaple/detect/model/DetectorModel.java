package io.restaple.detect.model;

import io.restaple.detect.cue.Evidence;
import io.restaple.detect.cue.PageSummary;
import java.util.Map;

/**
 * Everything that training learns.
 *
 * @param first gives a first opinion from the two pages beside a gap and the printed numbers
 * @param second also sees what the first opinion says of the rest of the batch
 * @param scale and {@code shift} calibrate the second's log odds
 * @param words log odds by hashed word of head and foot; only a model that learned from a channel's
 *     reviews has any
 */
public record DetectorModel(
    Scorer first,
    Scorer second,
    float scale,
    float shift,
    Map<Integer, Float> words,
    TypeModel types) {

  public DetectorModel {
    words = Map.copyOf(words);
  }

  /** The calibrated log odds that each page starts a document. The first page's are infinite. */
  public double[] logOdds(Evidence evidence) {
    addContext(first, evidence);
    double[] odds = new double[evidence.pages().size()];
    for (int i = 0; i < odds.length; i++) {
      odds[i] =
          i == 0
              ? Double.POSITIVE_INFINITY
              : scale * second.score(evidence.gap(i).values())
                  + shift
                  + wordOdds(evidence.pages().get(i));
    }
    return odds;
  }

  /** Completes the evidence with a scorer's first opinion. */
  public static void addContext(Scorer first, Evidence evidence) {
    double[] starts = new double[evidence.pages().size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = i == 0 ? 1 : Scorer.probability(first.score(evidence.gap(i).values()));
    }
    evidence.addContext(starts);
  }

  private double wordOdds(PageSummary page) {
    double sum = 0;
    if (!words.isEmpty()) {
      for (int word : page.wording().marginWords()) {
        sum += words.getOrDefault(word, 0f);
      }
    }
    return sum;
  }
}
