package io.restaple.batch;

/** An open batch and the way to split it. */
public record Proposal(Batch batch, Pages pages, Outcome outcome) {

  /** Whether the batch may be written without asking a person. */
  public boolean isSure() {
    if (outcome.split().documents().isEmpty()) {
      return false;
    }
    ReviewRule rule = batch.rules().review();
    return !rule.enabled() || (outcome.doubts().isEmpty() && rule.passes(outcome.confidence()));
  }
}
