package io.restaple.batch;

import java.util.Objects;

/**
 * The decision on one page: whether a document starts there.
 *
 * @param confidence the probability that {@code starts} is right, whichever way it points
 * @param reason in plain words; may quote a few words of the page, so it is not for logs
 */
public record Verdict(
    int page,
    boolean starts,
    double confidence,
    TypeGuess type,
    String reason,
    Basis basis,
    Bound bound) {

  /** Who or what decided. */
  public enum Basis {
    /** The built-in detector weighed its cues. */
    LOCAL,
    /** The built-in detector found an unbroken run of printed page numbers. */
    SEQUENCE,
    /** A rule left no doubt: a separator, a sticker, a fixed length, a known layout, a blank. */
    CERTAIN,
    /** The built-in detector, and pages like it that the channel remembers. */
    MEMORY,
    /** A language model. */
    MODEL,
    /** The built-in detector, because the language model gave no usable answer. */
    FALLBACK,
    /**
     * The detector and the model are both sure and disagree, or approvals do. A person must look.
     */
    DISPUTED
  }

  /** What trusted page numbers, a person's name or an identifier demand. No memory overrules it. */
  public enum Bound {
    NONE,
    CUT,
    JOIN
  }

  public Verdict(
      int page, boolean starts, double confidence, TypeGuess type, String reason, Basis basis) {
    this(page, starts, confidence, type, reason, basis, Bound.NONE);
  }

  public Verdict {
    bound = Objects.requireNonNullElse(bound, Bound.NONE); // absent in older stored outcomes
    if (!(confidence >= 0 && confidence <= 1)) {
      throw new IllegalArgumentException("confidence " + confidence + " is not within 0 to 1");
    }
  }

  public Verdict boundTo(Bound other) {
    return new Verdict(page, starts, confidence, type, reason, basis, other);
  }

  public Verdict withType(TypeGuess other) {
    return new Verdict(page, starts, confidence, other, reason, basis, bound);
  }

  public Verdict revised(boolean nowStarts, double nowSure, String why, Basis by) {
    return new Verdict(page, nowStarts, nowSure, type, why, by, bound);
  }

  public boolean isBoundAsItIs() {
    return basis == Basis.SEQUENCE || bound == (starts ? Bound.CUT : Bound.JOIN);
  }

  public boolean isBoundOtherwise() {
    return bound == (starts ? Bound.JOIN : Bound.CUT);
  }
}
