package io.restaple.detect.cue;

/** The value of each trait on one page. */
@SuppressWarnings("EnumOrdinal") // an index in memory, never stored
final class Traits {
  private static final int COUNT = Trait.values().length;
  private final float[] values = new float[COUNT];

  float get(Trait trait) {
    return values[trait.ordinal()];
  }

  /** Keeps the larger value, and at most 1. */
  void raise(Trait trait, double value) {
    values[trait.ordinal()] = (float) Math.min(1, Math.max(get(trait), value));
  }

  /** Adds up to at most 1. */
  void add(Trait trait, double value) {
    raise(trait, get(trait) + value);
  }
}
