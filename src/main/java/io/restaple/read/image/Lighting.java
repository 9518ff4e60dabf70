package io.restaple.read.image;

import java.util.Arrays;

/** Evens out tinted paper, shadows and faint print, so that one threshold finds the ink. */
final class Lighting {
  private static final int NEARLY_WHITE = 232;

  private Lighting() {}

  /** Scales each part of the image so that its paper becomes white. */
  static void whiten(Gray image) {
    int tile = image.inches(0.4);
    int columns = (image.width + tile - 1) / tile;
    int rows = (image.height + tile - 1) / tile;
    int[] papers = new int[columns * rows];
    for (int i = 0; i < papers.length; i++) {
      papers[i] = paperOf(image, i % columns * tile, i / columns * tile, tile);
    }
    // Much darker than the page's paper is a picture or a banner, not a shadow.
    int[] sorted = papers.clone();
    Arrays.sort(sorted);
    int floor = Math.max(100, sorted[sorted.length * 3 / 4] * 2 / 3);
    byte[][] tables = new byte[256][];
    for (int i = 0; i < papers.length; i++) {
      int paper = Math.max(floor, brightestAround(papers, columns, i));
      if (paper < 255) {
        if (tables[paper] == null) {
          tables[paper] = table(paper);
        }
        apply(image, i % columns * tile, i / columns * tile, tile, tables[paper]);
      }
    }
  }

  /** Darkens pencil and faded print. What shows through from the other side stays too light. */
  static Gray deepened(Gray image) {
    byte[] pixels = image.pixels.clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = (byte) Math.max(0, 255 - (255 - (pixels[i] & 0xFF)) * 2);
    }
    return new Gray(image.width, image.height, pixels, image.dpi);
  }

  private static int paperOf(Gray image, int left, int top, int tile) {
    int[] counts = new int[256];
    int total = 0;
    for (int y = top; y < Math.min(image.height, top + tile); y += 5) {
      for (int x = left; x < Math.min(image.width, left + tile); x += 5) {
        counts[image.at(x, y)]++;
        total++;
      }
    }
    int level = 255;
    for (int seen = counts[level]; seen * 3 < total; seen += counts[level]) {
      level--;
    }
    return level;
  }

  private static int brightestAround(int[] papers, int columns, int index) {
    int brightest = 0;
    int column = index % columns;
    for (int row = index - columns; row <= index + columns; row += columns) {
      if (row >= 0 && row < papers.length) {
        for (int step = column > 0 ? -1 : 0; step <= 1 && column + step < columns; step++) {
          brightest = Math.max(brightest, papers[row + step]);
        }
      }
    }
    return brightest;
  }

  private static byte[] table(int paper) {
    byte[] table = new byte[256];
    for (int level = 0; level < 256; level++) {
      int scaled = level * 255 / paper;
      table[level] = scaled >= NEARLY_WHITE ? Gray.WHITE : (byte) scaled;
    }
    return table;
  }

  private static void apply(Gray image, int left, int top, int tile, byte[] table) {
    byte[] pixels = image.pixels;
    int length = Math.min(tile, image.width - left);
    for (int y = top; y < Math.min(image.height, top + tile); y++) {
      for (int i = y * image.width + left, end = i + length; i < end; i++) {
        pixels[i] = table[pixels[i] & 0xFF];
      }
    }
  }
}
