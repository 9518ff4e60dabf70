package io.restaple.memory;

/** How a remembered decision came about, which says how much it weighs. */
enum Grade {
  /** Nobody looked at it. The page is kept only as the neighbour of one that a model judged. */
  UNSEEN('u', 0),
  /** A language model was sure of it. */
  MODEL('m', 0.5),
  /** A person approved it along with the rest. */
  APPROVED('a', 1),
  /** A person was asked, and agreed. */
  ANSWERED('q', 1.5),
  /** A person was asked, and changed it. */
  CORRECTED('c', 3),
  /** A person changed it, although Restaple was sure. */
  OVERRULED('o', 3);

  private final char code;
  private final double weight;

  Grade(char code, double weight) {
    this.code = code;
    this.weight = weight;
  }

  double weight() {
    return weight;
  }

  /** Whether somebody decided this very thing, and did not merely let it pass. */
  boolean isDeliberate() {
    return this != UNSEEN && this != APPROVED;
  }

  boolean isCorrection() {
    return this == CORRECTED || this == OVERRULED;
  }

  /** As it is stored. */
  byte code() {
    return (byte) code;
  }

  static Grade of(byte code) {
    for (Grade grade : values()) {
      if (grade.code == code) {
        return grade;
      }
    }
    throw new IllegalArgumentException("no grade has the code " + code);
  }
}
