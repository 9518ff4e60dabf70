package io.restaple.detect.text;

import io.restaple.batch.Box;

/**
 * A word or a number, in a spelling that survives the usual OCR slips.
 *
 * @param box of the printed word that it is, or is part of
 */
public record Token(String key, Kind kind, Box box) {

  /** What a token looks like. */
  public enum Kind {
    WORD,
    /** Has a digit, and is neither of the next two. */
    NUMBER,
    DATE,
    AMOUNT
  }

  public boolean isWord() {
    return kind == Kind.WORD;
  }
}
