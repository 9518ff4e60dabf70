package io.restaple.read.image;

import io.restaple.batch.Box;

/** Pixels from left and top up to, but without, right and bottom. */
record Rect(int left, int top, int right, int bottom) {

  int width() {
    return right - left;
  }

  int height() {
    return bottom - top;
  }

  int longSide() {
    return Math.max(width(), height());
  }

  int shortSide() {
    return Math.min(width(), height());
  }

  /** The number of rows that both cover; negative for the gap between them. */
  int sharedRows(Rect other) {
    return Math.min(bottom, other.bottom) - Math.max(top, other.top);
  }

  int sharedColumns(Rect other) {
    return Math.min(right, other.right) - Math.max(left, other.left);
  }

  Rect union(Rect other) {
    return new Rect(
        Math.min(left, other.left),
        Math.min(top, other.top),
        Math.max(right, other.right),
        Math.max(bottom, other.bottom));
  }

  Rect transposed() {
    return new Rect(top, left, bottom, right);
  }

  Box on(Gray page) {
    float width = page.width;
    float height = page.height;
    return new Box(left / width, top / height, right / width, bottom / height);
  }
}
