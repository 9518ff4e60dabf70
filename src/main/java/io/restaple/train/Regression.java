package io.restaple.train;

import io.restaple.detect.model.Scorer;
import java.util.Arrays;

/** Logistic regression by coordinate descent, with weights that are held to a sign. */
final class Regression {
  private static final int SWEEPS = 40;

  private Regression() {}

  /**
   * Returns a weight for each column, and the bias last.
   *
   * @param signs 1 or -1 where a weight must have that sign, else 0
   * @param ridge the penalty on squared weights, for each row
   */
  static float[] fit(TrainingRows rows, int[] signs, double ridge) {
    int count = rows.size();
    float[][] columns = new float[signs.length + 1][count];
    float[] means = new float[signs.length];
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < signs.length; column++) {
        columns[column][row] = rows.cues(row)[column];
        means[column] += rows.cues(row)[column] / count;
      }
    }
    for (int column = 0; column < signs.length; column++) {
      for (int row = 0; row < count; row++) {
        columns[column][row] -= means[column];
      }
    }
    Arrays.fill(columns[signs.length], 1);
    float[] weights = new float[columns.length];
    float[] scores = new float[count];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      sweep(rows, columns, signs, ridge * count, weights, scores);
    }
    for (int column = 0; column < signs.length; column++) {
      weights[signs.length] -= weights[column] * means[column];
    }
    return weights;
  }

  /** One pass over the weights, on a quadratic approximation of the loss. */
  private static void sweep(
      TrainingRows rows,
      float[][] columns,
      int[] signs,
      double ridge,
      float[] weights,
      float[] scores) {
    float[] slope = new float[scores.length];
    float[] curve = new float[scores.length];
    for (int row = 0; row < scores.length; row++) {
      double chance = Scorer.probability(scores[row]);
      slope[row] = (float) ((chance - rows.label(row)) * rows.trust(row, chance));
      curve[row] = (float) (chance * (1 - chance) + 0.002);
    }
    for (int column = 0; column < columns.length; column++) {
      boolean isBias = column == signs.length;
      float[] values = columns[column];
      double gradient = isBias ? 0 : ridge * weights[column];
      double curvature = isBias ? 1e-6 : ridge + 1e-6;
      for (int row = 0; row < scores.length; row++) {
        gradient += slope[row] * values[row];
        curvature += curve[row] * values[row] * values[row];
      }
      float wanted = (float) (weights[column] - gradient / curvature);
      float step = (!isBias && wanted * signs[column] < 0 ? 0 : wanted) - weights[column];
      weights[column] += step;
      for (int row = 0; step != 0 && row < scores.length; row++) {
        scores[row] += step * values[row];
        slope[row] += step * values[row] * curve[row];
      }
    }
  }
}
