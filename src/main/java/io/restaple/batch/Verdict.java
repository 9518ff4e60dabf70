package io.restaple.batch;

/**
 * The decision on one page: whether a document starts there.
 *
 * @param confidence the probability that {@code starts} is right, whichever way it points
 * @param reason in plain words; may quote a few words of the page, so it is not for logs
 */
public record Verdict(
    int page, boolean starts, double confidence, TypeGuess type, String reason, Basis basis) {

  /** Who or what decided. */
  public enum Basis {
    /** The built-in detector weighed its cues. */
    LOCAL,
    /** The built-in detector found an unbroken run of printed page numbers. */
    SEQUENCE,
    /** A rule left no doubt: a separator, a sticker, a fixed length, a known layout, a blank. */
    CERTAIN,
    /** A language model. */
    MODEL,
    /** The built-in detector, because the language model gave no usable answer. */
    FALLBACK,
    /** The detector and the model disagree and both are sure, so a person must look. */
    DISPUTED
  }

  public Verdict {
    if (!(confidence >= 0 && confidence <= 1)) {
      throw new IllegalArgumentException("confidence " + confidence + " is not within 0 to 1");
    }
  }
}
