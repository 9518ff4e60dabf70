package io.restaple.train;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The cues of gaps, and whether each is a cut. */
final class TrainingRows {
  private static final double MISLABELLED = 0.005;

  private final List<float[]> cues = new ArrayList<>();
  private final BitSet cuts = new BitSet();

  void add(float[] values, boolean cut) {
    cuts.set(cues.size(), cut);
    cues.add(values);
  }

  int size() {
    return cues.size();
  }

  float[] cues(int row) {
    return cues.get(row);
  }

  /**
   * How far a row's label is believed, given the chance of a cut. Some labels are a matter of
   * taste, such as a letter enclosed in another, and must not bend the model.
   */
  double trust(int row, double chance) {
    double agreeing = cuts.get(row) ? chance : 1 - chance;
    return agreeing / (agreeing + MISLABELLED);
  }

  /** 1 for a cut, else 0. */
  int label(int row) {
    return cuts.get(row) ? 1 : 0;
  }
}
