package io.restaple.train;

import io.restaple.detect.model.Scorer;
import io.restaple.detect.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Gradient boosting of small trees for the logistic loss.
 *
 * <p>There are few issuers to learn from and endless ones to serve, so everything here works
 * against learning an issuer by heart: a tree may use a cue only in the direction that the cue
 * leans, each node sees a random few of the cues, and cues are cut at a few fixed levels.
 */
final class Boosting {
  private static final int DEPTH = 5;
  private static final int NODES = (1 << DEPTH) - 1;
  private static final int LEVELS = 32;
  private static final double CUE_SHARE = 0.1;
  private static final double ROW_SHARE = 0.5;
  private static final double RIDGE = 10;

  private final TrainingRows rows;
  private final int[] signs;
  private final Random random;
  private final byte[][] levels;
  private final float[] slope;
  private final float[] curve;

  private record Branching(int column, int level, double gain, double left, double right) {}

  /** A tree while it grows. */
  private static final class Sapling {
    final int[] columns = new int[NODES];
    final float[] limits = new float[NODES];
    final float[] leaves = new float[NODES + 1];
    final double rate;

    Sapling(double rate) {
      this.rate = rate;
    }
  }

  /** The sums over a node's rows, and the bounds of its value. */
  private record Node(double slope, double curve, double low, double high) {
    double value(double partSlope, double partCurve) {
      return Math.max(low, Math.min(high, partSlope / (partCurve + RIDGE)));
    }
  }

  Boosting(TrainingRows rows, int[] signs, long seed) {
    this.rows = rows;
    this.signs = signs.clone();
    random = new Random(seed);
    slope = new float[rows.size()];
    curve = new float[rows.size()];
    levels = new byte[signs.length][rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      for (int column = 0; column < signs.length; column++) {
        int level = (int) Math.ceil((rows.cues(row)[column] + 1) * LEVELS / 2);
        levels[column][row] = (byte) Math.max(0, Math.min(LEVELS, level));
      }
    }
  }

  /**
   * Grows trees that correct the given log odds, which are updated.
   *
   * @param share how much of each tree's score goes into the returned trees
   */
  List<Tree> grow(double[] scores, int count, double rate, double share) {
    List<Tree> trees = new ArrayList<>();
    for (int round = 0; round < count; round++) {
      int[] sample =
          IntStream.range(0, rows.size()).filter(r -> random.nextFloat() < ROW_SHARE).toArray();
      for (int row : sample) {
        double chance = Scorer.probability(scores[row]);
        slope[row] = (float) ((rows.label(row) - chance) * rows.trust(row, chance));
        curve[row] = (float) (chance * (1 - chance));
      }
      Sapling sapling = new Sapling(rate * share);
      grow(sapling, 0, sample, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      Tree tree = new Tree(sapling.columns, sapling.limits, sapling.leaves);
      for (int row = 0; row < scores.length; row++) {
        scores[row] += tree.score(rows.cues(row)) / share;
      }
      trees.add(tree);
    }
    return trees;
  }

  /** The bounds keep every leaf under a split on its side of the split's midpoint. */
  private void grow(Sapling tree, int node, int[] sample, double low, double high) {
    double slopes = 0;
    double curves = 0;
    for (int row : sample) {
      slopes += slope[row];
      curves += curve[row];
    }
    Node sums = new Node(slopes, curves, low, high);
    double value = sums.value(slopes, curves);
    if (node >= NODES) {
      tree.leaves[node - NODES] = Math.round(value * tree.rate * 1e4) / 1e4f;
      return;
    }
    // Without a useful split every row goes left, and both sides get the node's value.
    Branching best = new Branching(0, LEVELS, gain(slopes, curves, value) + 0.5, value, value);
    for (int column = 0; column < signs.length; column++) {
      if (random.nextDouble() < CUE_SHARE) {
        best = better(best, column, sample, sums);
      }
    }
    byte[] column = levels[best.column()];
    int level = best.level();
    tree.columns[node] = best.column();
    tree.limits[node] = 2f * level / LEVELS - 1;
    double middle = (best.left() + best.right()) / 2;
    int sign = signs[best.column()];
    boolean split = level < LEVELS;
    grow(
        tree,
        2 * node + 1,
        Arrays.stream(sample).filter(row -> column[row] <= level).toArray(),
        split && sign < 0 ? middle : low,
        split && sign > 0 ? middle : high);
    grow(
        tree,
        2 * node + 2,
        Arrays.stream(sample).filter(row -> column[row] > level).toArray(),
        !split || sign > 0 ? middle : low,
        !split || sign < 0 ? middle : high);
  }

  private Branching better(Branching best, int column, int[] sample, Node node) {
    float[] slopes = new float[LEVELS + 1];
    float[] curves = new float[LEVELS + 1];
    byte[] values = levels[column];
    for (int row : sample) {
      slopes[values[row]] += slope[row];
      curves[values[row]] += curve[row];
    }
    Branching result = best;
    double leftSlope = 0;
    double leftCurve = 0;
    for (int level = 0; level < LEVELS; level++) {
      leftSlope += slopes[level];
      leftCurve += curves[level];
      double rightSlope = node.slope() - leftSlope;
      double rightCurve = node.curve() - leftCurve;
      double left = node.value(leftSlope, leftCurve);
      double right = node.value(rightSlope, rightCurve);
      double gain = gain(leftSlope, leftCurve, left) + gain(rightSlope, rightCurve, right);
      if (gain > result.gain() && (right - left) * signs[column] >= 0) {
        result = new Branching(column, level, gain, left, right);
      }
    }
    return result;
  }

  private static double gain(double slope, double curve, double value) {
    return 2 * slope * value - (curve + RIDGE) * value * value;
  }
}
