package io.restaple.detect.cue;

/** A row of measurements, kept only to be correlated with the same row from another page. */
final class Profile {
  private final byte[] values;
  private final float length;

  /** No measurement is negative. */
  Profile(float[] measured) {
    float sum = 0;
    float most = 0;
    for (float value : measured) {
      sum += value;
      most = value > most ? value : most;
    }
    float mean = sum / measured.length;
    float scale = 127 / (most + 1e-6f);
    values = new byte[measured.length];
    int squares = 1;
    for (int i = 0; i < values.length; i++) {
      values[i] = (byte) ((measured[i] - mean) * scale);
      squares += values[i] * values[i];
    }
    length = (float) Math.sqrt(squares);
  }

  /** From -1 to 1; 0 if either row is flat. */
  float correlation(Profile other) {
    return correlation(other, 0);
  }

  /** The best correlation when one row may be shifted a little against the other. */
  float bestCorrelation(Profile other, int reach) {
    float best = -1;
    for (int shift = -reach; shift <= reach; shift++) {
      best = Math.max(best, correlation(other, shift));
    }
    return best;
  }

  private float correlation(Profile other, int shift) {
    int sum = 0;
    int end = Math.min(values.length, values.length - shift);
    for (int i = Math.max(0, -shift); i < end; i++) {
      sum += values[i] * other.values[i + shift];
    }
    return sum / (length * other.length);
  }
}
