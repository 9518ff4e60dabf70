package io.restaple.read.image;

/**
 * A patch of connected ink: a letter, a speck, a table's grid.
 *
 * @param area its number of pixels
 * @param firstRun where its runs start in {@link Ink}
 */
record Blob(Rect bounds, int area, int firstRun) {

  /** The inked share of its bounds. */
  double density() {
    return area / ((double) bounds.width() * bounds.height());
  }
}
