package io.restaple.detect.model;

import io.restaple.detect.cue.PageTerms;
import java.util.Arrays;
import java.util.List;

/** Weights for the {@link PageTerms} of a page, one column for each thing that they speak for. */
public final class TermWeights {
  public static final TermWeights NONE = new TermWeights(List.of(), List.of(), new float[1][0]);

  private final List<String> columns;
  private final List<String> terms;
  private final float[][] weights;

  /** Sorted; the hash of a term in the upper half and its index in the lower. */
  private final long[] index;

  /** Takes over the weights: a row for each term, and the biases last. */
  public TermWeights(List<String> columns, List<String> terms, float[][] weights) {
    this.columns = List.copyOf(columns);
    this.terms = List.copyOf(terms);
    this.weights = weights;
    index = new long[terms.size()];
    Arrays.setAll(index, i -> (long) PageTerms.hash(terms.get(i)) << 32 | i);
    Arrays.sort(index);
  }

  /** The rows of those of a page's terms that have one. */
  public int[] rowsOf(int[] hashes) {
    int[] rows = new int[hashes.length];
    int count = 0;
    for (int hash : hashes) {
      int at = Arrays.binarySearch(index, (long) hash << 32);
      at = at < 0 ? -at - 1 : at;
      if (at < index.length && (int) (index[at] >> 32) == hash) {
        rows[count++] = (int) index[at];
      }
    }
    return Arrays.copyOf(rows, count);
  }

  /** What each weight is multiplied by, so that a full page says little more than a sparse one. */
  public static double share(int[] rows) {
    return 1 / Math.sqrt(rows.length + 20.0);
  }

  /** One score for each column. */
  public double[] scores(int[] rows) {
    double[] scores = new double[columns.size()];
    for (int row : rows) {
      for (int column = 0; column < scores.length; column++) {
        scores[column] += weights[row][column];
      }
    }
    double share = share(rows);
    Arrays.setAll(scores, column -> share * scores[column] + weights[terms.size()][column]);
    return scores;
  }

  public List<String> columns() {
    return columns;
  }

  public List<String> terms() {
    return terms;
  }

  float weight(int row, int column) {
    return weights[row][column];
  }
}
