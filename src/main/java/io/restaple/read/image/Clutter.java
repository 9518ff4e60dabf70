package io.restaple.read.image;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Erases table grids, underlines and halftone dots, which would fuse with the letters on them. */
final class Clutter {
  /** More specks than this are a shaded area, not dust and full stops. */
  private static final int HALFTONE_SPECKS = 4000;

  private Clutter() {}

  /** Repaints the image, and says whether there was anything to erase. */
  static boolean erase(Gray image, Ink ink) {
    int speck = Math.max(2, image.inches(0.01) * image.inches(0.01));
    boolean halftone =
        ink.blobs().stream().filter(blob -> blob.area() <= speck).count() > HALFTONE_SPECKS;
    int longRun = image.inches(0.25);
    int thin = image.inches(0.035);
    List<Rect> erased = new ArrayList<>();
    for (Blob blob : ink.blobs()) {
      if (halftone && blob.area() <= speck) {
        erased.add(blob.bounds());
      } else if (isRuled(blob, image)) {
        ink.runsOf(
            blob,
            (y, left, right) -> {
              int length = right - left;
              if (length >= longRun || (length <= thin && isUpright(image, left, right, y))) {
                erased.add(new Rect(left, y, right, y + 1));
              }
            });
      }
    }
    for (Rect patch : erased) {
      for (int y = patch.top(); y < patch.bottom(); y++) {
        int row = y * image.width;
        Arrays.fill(image.pixels, row + patch.left(), row + patch.right(), Gray.WHITE);
      }
    }
    return !erased.isEmpty();
  }

  private static boolean isRuled(Blob blob, Gray image) {
    Rect bounds = blob.bounds();
    return bounds.longSide() > image.inches(0.9)
        || (bounds.width() > image.inches(0.45) && blob.density() < 0.2);
  }

  /** Whether the run is a slice of a vertical line that is longer than a letter's stem. */
  private static boolean isUpright(Gray image, int left, int right, int y) {
    int x = (left + right - 1) / 2;
    int needed = image.inches(0.16);
    int length = 1;
    for (int up = y - 1; up >= 0 && length < needed && image.at(x, up) < Ink.LIMIT; up--) {
      length++;
    }
    for (int down = y + 1;
        down < image.height && length < needed && image.at(x, down) < Ink.LIMIT;
        down++) {
      length++;
    }
    return length >= needed;
  }
}
