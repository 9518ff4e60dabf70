package io.restaple.read.file;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins glyphs, in the order in which a PDF draws them, into words. */
final class WordCollector {
  /** A gap of this many type sizes is a space. */
  private static final double SPACE = 0.15;

  /**
   * A word in the frame in which it reads from left to right: the page turned clockwise by so many
   * quarters about its top left corner.
   */
  record Piece(String text, int quarter, double left, double right, double baseline, double size) {}

  private final List<Piece> pieces = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int quarter;
  private double left;
  private double right;
  private double baseline;
  private double size;
  private double lastLeft;
  private String last = "";

  /**
   * Takes the next glyph.
   *
   * @param unicode null if the font does not say what the glyph means
   * @param matrix the glyph's forward axis, upward axis and origin on the page
   * @param advance its width in type sizes
   */
  void add(@Nullable String unicode, double[] matrix, double advance) {
    String letter = unicode == null ? "\uFFFD" : unicode;
    if (letter.isBlank() || letter.charAt(0) == '\u00A0') {
      flush();
      return;
    }
    boolean level = Math.abs(matrix[0]) >= Math.abs(matrix[1]);
    int turn = level ? (matrix[0] >= 0 ? 0 : 2) : (matrix[1] < 0 ? 1 : 3);
    double sign = turn < 2 ? 1 : -1;
    double x = sign * (level ? matrix[4] : -matrix[5]);
    double y = sign * (level ? matrix[5] : matrix[4]);
    double width = Math.abs(advance * (level ? matrix[0] : matrix[1]));
    // Type 3 fonts have units of their own, so their stated size can be far off.
    double height = Math.abs(level ? matrix[3] : matrix[2]);
    height = width > 3 * height * letter.length() ? 1.8 * width : height;

    boolean inLine = !text.isEmpty() && turn == quarter && Math.abs(y - baseline) < 0.3 * size;
    if (inLine && letter.equals(last) && Math.abs(x - lastLeft) < 0.3 * width) {
      return; // printed twice to look bold
    }
    if (!inLine || x - right > SPACE * size || x < lastLeft - 0.3 * size) {
      flush();
      quarter = turn;
      left = x;
      right = x;
      baseline = y;
      size = 0;
    }
    text.append(letter);
    right = Math.max(right, x + width);
    size = Math.max(size, height);
    lastLeft = x;
    last = letter;
  }

  List<Piece> pieces() {
    flush();
    return pieces;
  }

  private void flush() {
    if (!text.isEmpty()) {
      String word = Normalizer.normalize(text, Normalizer.Form.NFC);
      if (hasLigature(word)) {
        word = Normalizer.normalize(word, Normalizer.Form.NFKC);
      }
      pieces.add(new Piece(word, quarter, left, right, baseline, size));
      text.setLength(0);
    }
  }

  private static boolean hasLigature(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= '\uFB00' && word.charAt(i) <= '\uFB06') {
        return true;
      }
    }
    return false;
  }
}
