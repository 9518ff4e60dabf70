package io.restaple.batch;

import java.util.List;
import java.util.stream.IntStream;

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

  /** The documents that go out ahead of this batch's review, by their places in the split. */
  public List<Integer> sureDocuments() {
    ReviewRule rule = batch.rules().review();
    if (rule.release() == ReviewRule.Release.BATCH || isSure()) {
      return List.of();
    }
    List<Double> sureness = outcome.sureness();
    List<Integer> sure =
        IntStream.range(0, sureness.size())
            .filter(i -> rule.passes(sureness.get(i)))
            .boxed()
            .toList();
    // A doubt that touches no document must still hold something for its reviewer.
    return sure.size() == sureness.size() ? List.of() : sure;
  }
}
