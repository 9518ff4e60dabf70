package io.restaple.batch;

/**
 * When a batch goes to a person.
 *
 * @param threshold exactly 0 and exactly 1 both mean that every batch does
 * @param enabled false writes every batch as proposed
 * @param learns whether the channel remembers what was approved, and asks less for it
 */
public record ReviewRule(double threshold, boolean enabled, Release release, boolean learns) {
  /** Stands in for a threshold that sends every batch to review. */
  private static final double USUAL_THRESHOLD = 0.8;

  /** What one doubt holds back. */
  public enum Release {
    BATCH,
    /** Only the documents that it touches. */
    DOCUMENTS
  }

  /** What a threshold would do to whole batches. */
  public static ReviewRule at(double threshold) {
    return new ReviewRule(threshold, true, Release.BATCH, true);
  }

  public boolean passes(double confidence) {
    return threshold > 0 && threshold < 1 && confidence >= threshold;
  }

  /** A reviewer is asked about the decisions that are less sure than this. */
  public double asksBelow() {
    return threshold > 0 && threshold < 1 ? threshold : USUAL_THRESHOLD;
  }
}
