package io.restaple.read.image;

import java.util.Arrays;

/** Gives an image another size by averaging, or by repeating where it enlarges. */
final class Resampling {
  private Resampling() {}

  static byte[] of(Gray image, int width, int height) {
    int[] lefts = starts(image.width, width);
    int[] tops = starts(image.height, height);
    byte[] out = Gray.paper(width * height);
    int[] shades = new int[image.width];
    int[] none = new int[image.width];
    for (int y = 0; y < height; y++) {
      int rows = Math.max(1, tops[y + 1] - tops[y]);
      boolean inked = false;
      for (int row = tops[y]; row < tops[y] + rows; row++) {
        inked |= addShades(image, row, shades);
      }
      if (inked) {
        average(shades, rows, lefts, out, y * width);
        System.arraycopy(none, 0, shades, 0, shades.length);
      }
    }
    return out;
  }

  /** Where each new pixel begins among the old ones, and where the last one ends. */
  private static int[] starts(int old, int count) {
    int[] starts = new int[count + 1];
    Arrays.setAll(starts, i -> (int) ((long) i * old / count));
    return starts;
  }

  /** Adds how far each pixel of a row is from white, and says whether any is. */
  private static boolean addShades(Gray image, int y, int[] shades) {
    byte[] pixels = image.pixels;
    int row = y * image.width;
    int end = row + image.width;
    int first = image.pastPaper(row, end);
    for (int at = first; at < end; at = image.pastPaper(at, end)) {
      for (int stop = Math.min(end, at + 2 * Gray.CLEARING); at < stop; at++) {
        shades[at - row] += ~pixels[at] & 0xFF;
      }
    }
    return first < end;
  }

  private static void average(int[] shades, int rows, int[] lefts, byte[] out, int start) {
    for (int x = 0; x + 1 < lefts.length; x++) {
      int column = lefts[x];
      long shade = shades[column++];
      for (int right = lefts[x + 1]; column < right; column++) {
        shade += shades[column];
      }
      if (shade > 0) {
        out[start + x] = (byte) (255 - shade / ((double) (column - lefts[x]) * rows));
      }
    }
  }
}
