package io.restaple.detect.cue;

import io.restaple.batch.Box;
import java.util.List;

/** The places and lengths of a page's longer lines, which need no OCR. */
final class LineShapes {
  private static final int MOST = 40;
  private static final float SHORTEST = 0.12f;

  /** Left, top and width of each line. */
  private final float[] lines;

  LineShapes(List<Box> boxes) {
    // Table cells and justified prose are alike on any two pages of a document.
    List<Box> kept =
        boxes.stream()
            .filter(box -> box.width() > SHORTEST && box.width() < 0.7f)
            .limit(MOST)
            .toList();
    lines = new float[3 * kept.size()];
    for (int i = 0; i < kept.size(); i++) {
      lines[3 * i] = kept.get(i).left();
      lines[3 * i + 1] = kept.get(i).top();
      lines[3 * i + 2] = kept.get(i).width();
    }
  }

  /** The share of lines that the other page has too; lines of one length count once. */
  float sameness(LineShapes other) {
    long matched = 0;
    long all = 0;
    for (int i = 0; i < lines.length; i += 3) {
      long length = 1L << (int) (lines[i + 2] * 90);
      all |= length;
      for (int j = 0; j < other.lines.length; j += 3) {
        if (Math.abs(lines[i] - other.lines[j]) < 0.015f
            && Math.abs(lines[i + 1] - other.lines[j + 1]) < 0.009f
            && Math.abs(lines[i + 2] - other.lines[j + 2]) < 0.003f) {
          matched |= length;
        }
      }
    }
    return Long.bitCount(matched) / (Long.bitCount(all) + 3f);
  }
}
