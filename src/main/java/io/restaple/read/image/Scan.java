package io.restaple.read.image;

import java.util.List;

/** A page image made ready for reading, in the direction in which it was fed. */
public final class Scan {
  /** With fewer marks than this, the page is searched again for faint ones. */
  private static final int SPARSE = 12;

  private final Gray image;
  private final Ink ink;

  /** Takes over the image and changes it. */
  public Scan(Gray image) {
    this.image = image;
    Lighting.whiten(image);
    Ink found = new Ink(image);
    if (marks(found).size() < SPARSE) {
      Lighting.deepen(image);
      found = new Ink(image);
    }
    ink = found;
  }

  /** Whether the text seems to run up or down the page. */
  public boolean isSideways() {
    return LineFinder.runsDown(image, ink.blobs());
  }

  /**
   * Whether the page has nothing but dust, punch holes, scanner shadows and at most a few stray
   * marks. These could still be a page number, which only recognition can tell.
   */
  public boolean isNearlyEmpty() {
    List<Blob> marks = marks(ink);
    return marks.size() <= 3
        && marks.stream().allMatch(mark -> mark.bounds().longSide() < image.inches(0.2));
  }

  public List<String> barcodes() {
    return Barcodes.read(image, ink.blobs());
  }

  /** The lines of the page after a clockwise turn. */
  public Layout layout(int turn) {
    Gray turned = image.turned(turn);
    return Layout.of(turned, turn == 0 ? ink : new Ink(turned));
  }

  private List<Blob> marks(Ink found) {
    return found.blobs().stream().filter(blob -> !isDirt(blob)).toList();
  }

  private boolean isDirt(Blob blob) {
    Rect bounds = blob.bounds();
    int size = bounds.longSide();
    boolean round = size < 1.6 * bounds.shortSide() && blob.density() > 0.65;
    if (size < image.inches(0.04) || (round && size < image.inches(0.07))) {
      return true;
    }
    int depth =
        Math.min(
            Math.min(bounds.right(), image.width - bounds.left()),
            Math.min(bounds.bottom(), image.height - bounds.top()));
    boolean atEdge =
        bounds.left() <= 1
            || bounds.top() <= 1
            || bounds.right() >= image.width - 1
            || bounds.bottom() >= image.height - 1;
    boolean hole = round && size < image.inches(0.4) && depth < image.inches(0.9);
    boolean frame = bounds.shortSide() > 0.9 * Math.min(image.width, image.height);
    boolean shadow = depth < image.inches(0.3) || (frame && isHollow(blob));
    return hole || (atEdge && shadow);
  }

  private boolean isHollow(Blob blob) {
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
