package io.restaple.batch;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that was decided about a batch. It refers to nothing open, so it can be stored, corrected by
 * a reviewer and delivered later.
 *
 * @param confidence the lowest of all decisions that change an output file, cuts and non-cuts
 * @param doubts reasons for a person to look whatever the confidence
 * @param turns clockwise degrees by page, as a reviewer asked; added to the upright page
 * @param reviewed whether a person approved this split
 */
public record Outcome(
    Split split,
    double confidence,
    List<Verdict> verdicts,
    List<Doubt> doubts,
    ModelUsage usage,
    Map<Integer, Integer> turns,
    boolean reviewed) {

  public Outcome {
    verdicts = List.copyOf(verdicts);
    doubts = List.copyOf(doubts);
    turns = Map.copyOf(turns);
  }

  /** How the split came about: {@code review}, {@code fallback}, {@code model} or {@code local}. */
  public String method() {
    if (reviewed) {
      return "review";
    }
    if (usage.fallback() != null) {
      return "fallback";
    }
    return usage.model() != null ? "model" : "local";
  }

  public Outcome withSplit(Split other) {
    return new Outcome(other, confidence, verdicts, doubts, usage, turns, reviewed);
  }

  /** The same, as a person approved it. */
  public Outcome approved() {
    return new Outcome(split, confidence, verdicts, doubts, usage, turns, true);
  }

  /**
   * For each document, the highest threshold that would let it out unseen: its confidence, or 0 if
   * a doubt touches it. A doubt about a page touches its neighbours too, in the file and in the
   * split, since the page may belong with either. A missing field concerns only its own document.
   */
  public List<Double> sureness() {
    if (doubts.stream().anyMatch(doubt -> doubt.pages().isEmpty())) {
      return Collections.nCopies(split.documents().size(), 0.0);
    }
    Set<Integer> touched = new HashSet<>();
    Set<Integer> unsettled = new HashSet<>();
    for (Doubt doubt : doubts) {
      touched.addAll(doubt.pages());
      if (doubt.kind() != Doubt.Kind.MISSING_FIELD) {
        unsettled.addAll(doubt.pages());
      }
    }
    touched.addAll(split.neighboursOf(unsettled));
    return split.documents().stream()
        .map(each -> each.pages().stream().anyMatch(touched::contains) ? 0 : each.confidence())
        .toList();
  }
}
