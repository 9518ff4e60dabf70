package io.restaple.batch;

/**
 * When a batch goes to a person.
 *
 * @param threshold exactly 0 and exactly 1 both mean that every batch does
 * @param enabled false writes every batch as proposed
 */
public record ReviewRule(double threshold, boolean enabled) {

  public boolean passes(double confidence) {
    return threshold > 0 && threshold < 1 && confidence >= threshold;
  }
}
