package io.restaple.detect.cue;

/** Which way more of a cue may push the decision. Training is held to it. */
public enum Lean {
  CUT(1),
  JOIN(-1),
  /** Either way, depending on other cues. */
  FREE(0),
  /** Not shown to the model. */
  UNUSED(0);

  private final int sign;

  Lean(int sign) {
    this.sign = sign;
  }

  public int sign() {
    return sign;
  }
}
