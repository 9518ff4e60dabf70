package io.restaple.read.image;

import java.util.Arrays;
import java.util.List;

/** A page image made ready for reading, in the direction in which it was fed. */
public final class Scan {
  /** With fewer marks than this, the page is searched again for faint ones. */
  private static final int SPARSE = 12;

  /** Deepening that brings out this many more blobs has found the paper's grain. */
  private static final int GRAIN = 5000;

  private final Gray image;
  private final Ink ink;
  private final boolean nearlyEmpty;

  /** Takes over the image and changes it. */
  public Scan(Gray scanned) {
    Lighting.whiten(scanned);
    Gray best = scanned;
    Ink found = new Ink(scanned);
    if (marks(scanned, found).size() < SPARSE) {
      Gray deepened = Lighting.deepened(scanned);
      Ink faint = new Ink(deepened);
      if (faint.blobs().size() < found.blobs().size() + GRAIN) {
        best = deepened;
        found = faint;
      }
    }
    image = best;
    List<Blob> marks = marks(image, found);
    int stray = image.inches(0.2);
    nearlyEmpty =
        marks.size() <= 3 && marks.stream().allMatch(mark -> mark.bounds().longSide() < stray);
    ink = nearlyEmpty ? only(marks, found, image) : found;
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
    return nearlyEmpty;
  }

  public List<String> barcodes() {
    return Barcodes.read(image, ink.blobs());
  }

  /** The lines of the page after a clockwise turn. */
  public LinePlaces layout(int turn) {
    Gray turned = image.turned(turn);
    return LinePlaces.of(turned, turn == 0 ? ink : new Ink(turned));
  }

  private static List<Blob> marks(Gray image, Ink ink) {
    return ink.blobs().stream().filter(blob -> !Dirt.explains(blob, image)).toList();
  }

  /** Wipes all else from the image, since a punch hole would read as a letter. */
  private static Ink only(List<Blob> marks, Ink ink, Gray image) {
    Arrays.fill(image.pixels, Gray.WHITE);
    for (Blob mark : marks) {
      ink.runsOf(
          mark,
          (y, left, right) ->
              Arrays.fill(image.pixels, y * image.width + left, y * image.width + right, (byte) 0));
    }
    return new Ink(image);
  }
}
