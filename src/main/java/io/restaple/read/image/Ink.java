package io.restaple.read.image;

import io.restaple.batch.Thumbnail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The dark pixels of an image as horizontal runs, joined into blobs where they touch. */
final class Ink {
  /** Pixels darker than this are ink. */
  static final int LIMIT = 176;

  /** Receives one run: a row, and the columns from left up to right. */
  interface RunVisitor {
    void visit(int y, int left, int right);
  }

  private final int width;
  private final int height;
  private final List<Blob> blobs = new ArrayList<>();
  private int count;
  private int[] rows = new int[1 << 14];
  private int[] lefts = new int[1 << 14];
  private int[] rights = new int[1 << 14];

  /** While scanning, an earlier run of the same blob; afterwards the next one, or -1. */
  private int[] links = new int[1 << 14];

  Ink(Gray image) {
    width = image.width;
    height = image.height;

    int above = 0;
    for (int y = 0; y < height; y++) {
      int start = count;
      scanRow(image, y);
      join(above, start);
      above = start;
    }
    gather();
  }

  List<Blob> blobs() {
    return blobs;
  }

  /** Visits a blob's runs from top to bottom. */
  void runsOf(Blob blob, RunVisitor visitor) {
    for (int run = blob.firstRun(); run >= 0; run = links[run]) {
      visitor.visit(rows[run], lefts[run], rights[run]);
    }
  }

  Thumbnail thumbnail() {
    int[] sums = new int[Thumbnail.COLUMNS * Thumbnail.ROWS];
    for (int run = 0; run < count; run++) {
      int row = rows[run] * Thumbnail.ROWS / height * Thumbnail.COLUMNS;
      for (int x = lefts[run]; x < rights[run]; ) {
        int column = x * Thumbnail.COLUMNS / width;
        int next = ((column + 1) * width + Thumbnail.COLUMNS - 1) / Thumbnail.COLUMNS;
        sums[row + column] += Math.min(rights[run], next) - x;
        x = next;
      }
    }
    double cell = (double) width * height / sums.length;
    byte[] cells = new byte[sums.length];
    for (int i = 0; i < sums.length; i++) {
      cells[i] = (byte) Math.min(255, Math.round(255 * sums[i] / cell));
    }
    return new Thumbnail(cells);
  }

  private void scanRow(Gray image, int y) {
    byte[] pixels = image.pixels;
    int row = y * width;
    int end = row + width;
    for (int at = image.pastPaper(row, end); at < end; at = image.pastPaper(at, end)) {
      int stop = Math.min(end, at + Gray.CLEARING);
      while (at < stop) {
        if ((pixels[at] & 0xFF) >= LIMIT) {
          at++;
          continue;
        }
        int left = at;
        while (at < end && (pixels[at] & 0xFF) < LIMIT) {
          at++;
        }
        add(y, left - row, at - row);
        stop = Math.min(end, at + Gray.CLEARING);
      }
    }
  }

  private void add(int y, int left, int right) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, count * 2);
      lefts = Arrays.copyOf(lefts, count * 2);
      rights = Arrays.copyOf(rights, count * 2);
      links = Arrays.copyOf(links, count * 2);
    }
    rows[count] = y;
    lefts[count] = left;
    rights[count] = right;
    links[count] = count;
    count++;
  }

  /** Joins the runs of the last row, from {@code start}, with those they touch in the row above. */
  private void join(int above, int start) {
    int upper = above;
    int lower = start;
    while (upper < start && lower < count) {
      if (lefts[upper] <= rights[lower] && lefts[lower] <= rights[upper]) {
        int one = root(upper);
        int other = root(lower);
        links[Math.max(one, other)] = Math.min(one, other);
      }
      if (rights[upper] < rights[lower]) {
        upper++;
      } else {
        lower++;
      }
    }
  }

  private int root(int run) {
    int at = run;
    while (links[at] != at) {
      links[at] = links[links[at]];
      at = links[at];
    }
    return at;
  }

  private void gather() {
    int[] next = new int[count];
    Arrays.fill(next, -1);
    for (int run = count - 1; run >= 0; run--) {
      int root = root(run);
      if (root == run) {
        blobs.add(measure(run, next));
      } else {
        next[run] = next[root];
        next[root] = run;
      }
    }
    links = next;
  }

  private Blob measure(int first, int[] next) {
    int left = width;
    int right = 0;
    int bottom = 0;
    int area = 0;
    for (int run = first; run >= 0; run = next[run]) {
      left = Math.min(left, lefts[run]);
      right = Math.max(right, rights[run]);
      bottom = rows[run] + 1;
      area += rights[run] - lefts[run];
    }
    return new Blob(new Rect(left, rows[first], right, bottom), area, first);
  }
}
