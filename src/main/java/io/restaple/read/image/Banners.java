package io.restaple.read.image;

import java.util.Arrays;

/**
 * Turns text on a dark or shaded band, as titles and table heads often are, into black on white.
 */
final class Banners {
  private final Gray image;
  private final int top;
  private final int[] lefts;
  private final int[] rights;
  private final int[] inked;
  private final int[] runs;
  private final int[] longest;

  private Banners(Gray image, Ink ink, Blob blob) {
    this.image = image;
    top = blob.bounds().top();
    int height = blob.bounds().height();
    lefts = new int[height];
    rights = new int[height];
    inked = new int[height];
    runs = new int[height];
    longest = new int[height];
    ink.runsOf(
        blob,
        (y, left, right) -> {
          int row = y - top;
          if (runs[row] == 0) {
            lefts[row] = left;
          }
          runs[row]++;
          rights[row] = right;
          inked[row] += right - left;
          longest[row] = Math.max(longest[row], right - left);
        });
  }

  /** Repaints the image, and says whether there was anything to repaint. */
  static boolean clear(Gray image, Ink ink) {
    boolean changed = false;
    for (Blob blob : ink.blobs()) {
      Rect bounds = blob.bounds();
      if (bounds.width() > image.inches(0.4) && bounds.height() > image.inches(0.09)) {
        changed |= new Banners(image, ink, blob).clearBands();
      }
    }
    return changed;
  }

  private boolean clearBands() {
    boolean changed = false;
    int row = 0;
    while (row < runs.length) {
      int first = row;
      int last = row;
      for (; row < runs.length && isDense(row); row++) {
        last = isSolid(row) ? row : last;
      }
      while (first < last && !isSolid(first)) {
        first++;
      }
      if (last - first >= image.inches(0.09)) {
        changed |= clearBand(first, last + 1);
      }
      row++;
    }
    return changed;
  }

  private boolean isDense(int row) {
    int extent = rights[row] - lefts[row];
    return extent > image.inches(0.4) && inked[row] > 0.45 * extent;
  }

  private boolean isSolid(int row) {
    return longest[row] > image.inches(0.4) && inked[row] > 0.7 * (rights[row] - lefts[row]);
  }

  private boolean clearBand(int first, int end) {
    int shade = shadeOf(first, end);
    long rowsWithLetters = Arrays.stream(runs, first, end).filter(count -> count >= 5).count();
    boolean reversed = rowsWithLetters >= image.inches(0.04) && shade < 150;
    if (!reversed && shade < 90) {
      return false;
    }
    for (int row = first; row < end; row++) {
      int start = (top + row) * image.width;
      for (int i = start + lefts[row]; i < start + rights[row]; i++) {
        int level = image.pixels[i] & 0xFF;
        int turned = reversed ? (255 - level) * 255 / (255 - shade) : level * 255 / shade;
        image.pixels[i] = (byte) Math.min(255, turned);
      }
    }
    return true;
  }

  private int shadeOf(int first, int end) {
    int[] counts = new int[256];
    int total = 0;
    for (int row = first; row < end; row += 2) {
      for (int x = lefts[row]; x < rights[row]; x += 3) {
        counts[image.at(x, top + row)]++;
        total++;
      }
    }
    int level = 0;
    for (int seen = counts[0]; seen * 2 < total; seen += counts[level]) {
      level++;
    }
    return level;
  }
}
