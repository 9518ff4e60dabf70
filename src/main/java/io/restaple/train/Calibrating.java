package io.restaple.train;

import io.restaple.batch.Verdict;
import io.restaple.detect.cue.Evidence;
import io.restaple.detect.model.Calibration;
import io.restaple.detect.model.DetectorModel;
import io.restaple.train.Training.Fold;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Fits a {@link Calibration} to what models said of real documents that they had not seen. */
final class Calibrating {
  /** Of the held-out batches that the usual threshold lets through, this share may be wrong. */
  private static final double WRONG = 0.02;

  /**
   * About 0.96. The errors that are left above it are mostly enclosures, on which labels differ.
   */
  private static final float HIGHEST_BAR = 3.3f;

  private static final int FEWEST_GAPS = 500;

  private record Tried(double leastOdds, boolean wrong, double weight) {}

  private Calibrating() {}

  /** Families count by their weights, or the largest would set the calibration for all. */
  static Calibration fit(List<Fold> folds, Map<String, Double> weights) {
    TrainingRows rows = new TrainingRows();
    Random random = new Random(1);
    for (Fold fold : folds) {
      for (Stack stack : fold.stacks()) {
        double[] scores = fold.model().scores(new Evidence(stack.pages()));
        for (int i = 1; i < scores.length; i++) {
          if (random.nextDouble() < weightOf(stack, i, weights)) {
            rows.add(new float[] {(float) scores[i]}, stack.starts(i));
          }
        }
      }
    }
    if (rows.size() < FEWEST_GAPS) {
      return Calibration.NONE;
    }
    // Platt scaling. A corpus without mistakes is no reason to be much surer than the model was.
    float[] line = Regression.fit(rows, new int[] {1}, 1e-3);
    float limit = Math.min(1, 1.2f / Math.max(1e-3f, line[0]));
    Calibration probable = new Calibration(line[0] * limit, line[1] * limit, Calibration.USUAL);
    List<Tried> tried = new ArrayList<>();
    for (Fold fold : folds) {
      DetectorModel model = fold.model().with(probable);
      fold.stacks().forEach(stack -> tried.add(tried(stack, model, weights)));
    }
    return new Calibration(probable.scale(), probable.shift(), lowestSafeBar(tried));
  }

  private static Tried tried(Stack stack, DetectorModel model, Map<String, Double> weights) {
    List<Verdict> verdicts = Trial.verdicts(stack.pages(), model);
    double least = 1;
    double weight = 0;
    boolean wrong = false;
    for (int i = 0; i < stack.size(); i++) {
      least = Math.min(least, verdicts.get(i).confidence());
      wrong |= verdicts.get(i).starts() != stack.starts(i);
      weight += weightOf(stack, i, weights) / stack.size();
    }
    return new Tried(Math.log(least / (1 - least)), wrong, weight);
  }

  private static float lowestSafeBar(List<Tried> batches) {
    float bar = Calibration.USUAL;
    while (bar < HIGHEST_BAR && wrongShare(batches, bar) > WRONG) {
      bar += 0.05f;
    }
    return bar;
  }

  private static double wrongShare(List<Tried> batches, float bar) {
    double passed = 1e-9;
    double wrong = 0;
    for (Tried batch : batches) {
      if (batch.leastOdds() >= bar) {
        passed += batch.weight();
        wrong += batch.wrong() ? batch.weight() : 0;
      }
    }
    return wrong / passed;
  }

  private static double weightOf(Stack stack, int index, Map<String, Double> weights) {
    return weights.getOrDefault(stack.source(index).family(), 1.0);
  }
}
