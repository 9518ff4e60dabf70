package io.restaple.batch;

/** A rectangle in fractions of the upright page, measured from its top left corner. */
public record Box(float left, float top, float right, float bottom) {

  /** Boxes that are nearer than this, side by side, may share a word. */
  public static final float TOUCHING = 0.004f;

  public float width() {
    return right - left;
  }

  public float height() {
    return bottom - top;
  }

  public float centerX() {
    return (left + right) / 2;
  }

  public float centerY() {
    return (top + bottom) / 2;
  }

  /** The smallest box that holds both. */
  public Box union(Box other) {
    return new Box(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }
}
