package io.restaple.read.image;

/** Knows the marks that paper and scanners leave: dust, punch holes, streaks, folds and shadows. */
final class Dirt {
  private Dirt() {}

  static boolean explains(Blob blob, Gray image) {
    Rect bounds = blob.bounds();
    int size = bounds.longSide();
    boolean round = size < 1.6 * bounds.shortSide() && blob.density() > 0.65;
    if (size < image.inches(0.04) || (round && size < image.inches(0.07))) {
      return true;
    }
    boolean hole = round && size < image.inches(0.4) && depth(bounds, image) < image.inches(0.9);
    return hole || isStreak(blob, image) || isShadow(blob, image);
  }

  /** A thin straight line from one edge to the other, where no printer reaches. */
  private static boolean isStreak(Blob blob, Gray image) {
    Rect bounds = blob.bounds();
    return (bounds.width() > 0.98 * image.width || bounds.height() > 0.98 * image.height)
        && bounds.shortSide() < image.inches(0.2)
        && blob.area() < bounds.longSide() * image.inches(0.025);
  }

  private static boolean isShadow(Blob blob, Gray image) {
    Rect bounds = blob.bounds();
    boolean atEdge =
        Math.min(bounds.left(), bounds.top()) <= 1
            || bounds.right() >= image.width - 1
            || bounds.bottom() >= image.height - 1;
    boolean frame = bounds.shortSide() > 0.9 * Math.min(image.width, image.height);
    return atEdge && (depth(bounds, image) < image.inches(0.3) || (frame && isHollow(blob, image)));
  }

  /** How far the blob reaches into the page from the nearest edge. */
  private static int depth(Rect bounds, Gray image) {
    return Math.min(
        Math.min(bounds.right(), image.width - bounds.left()),
        Math.min(bounds.bottom(), image.height - bounds.top()));
  }

  private static boolean isHollow(Blob blob, Gray image) {
    Rect bounds = blob.bounds();
    int rim = image.inches(0.3);
    for (int y = bounds.top() + rim; y < bounds.bottom() - rim; y += rim) {
      int inked = 0;
      for (int x = bounds.left() + rim; x < bounds.right() - rim; x++) {
        inked += image.at(x, y) < Ink.LIMIT ? 1 : 0;
      }
      if (inked > rim / 3) {
        return false;
      }
    }
    return blob.density() < 0.15;
  }
}
