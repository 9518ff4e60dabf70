package io.restaple.detect.model;

/** A complete binary decision tree. The children of node n are 2n + 1 and 2n + 2. */
public final class Tree {
  private final int[] columns;
  private final float[] limits;
  private final float[] leaves;

  /** Takes over the arrays. There is one leaf more than there are nodes. */
  public Tree(int[] columns, float[] limits, float[] leaves) {
    this.columns = columns;
    this.limits = limits;
    this.leaves = leaves;
  }

  public float score(float[] cues) {
    int node = 0;
    while (node < columns.length) {
      node = 2 * node + (cues[columns[node]] <= limits[node] ? 1 : 2);
    }
    return leaves[node - columns.length];
  }

  int nodes() {
    return columns.length;
  }

  int column(int node) {
    return columns[node];
  }

  float limit(int node) {
    return limits[node];
  }

  float leaf(int index) {
    return leaves[index];
  }
}
