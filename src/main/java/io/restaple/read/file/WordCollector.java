package io.restaple.read.file;

import java.awt.geom.AffineTransform;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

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

  // The line that glyphs are being set on, in the frame in which it reads from left to right.
  private int turn;
  private double originX;
  private double originY;
  private double stepX;
  private double stepY;
  private double typeSize;

  // The word so far.
  private final StringBuilder text = new StringBuilder();
  private boolean ascii = true;
  private int quarter;
  private double left;
  private double right;
  private double baseline;
  private double size;
  private double lastLeft;
  private String last = "";

  /** Starts a line along the x axis of a transform, for type of this width and height. */
  void aim(AffineTransform onPage, double wide, double high) {
    double across = onPage.getScaleX();
    double down = onPage.getShearY();
    boolean level = Math.abs(across) >= Math.abs(down);
    turn = level ? (across * wide >= 0 ? 0 : 2) : (down * wide < 0 ? 1 : 3);
    double sign = turn < 2 ? 1 : -1;
    originX = sign * (level ? onPage.getTranslateX() : -onPage.getTranslateY());
    originY = sign * (level ? onPage.getTranslateY() : onPage.getTranslateX());
    stepX = sign * (level ? across : -down);
    stepY = sign * (level ? down : across);
    typeSize = Math.abs(high * (level ? onPage.getScaleY() : onPage.getShearX()));
  }

  /** Takes the next glyph, which starts this far along the line. */
  void add(String letter, double offset, double advance) {
    double x = originX + offset * stepX;
    double y = originY + offset * stepY;
    double width = Math.abs(advance * stepX);
    boolean inLine = text.length() > 0 && turn == quarter && Math.abs(y - baseline) < 0.3 * size;
    if (inLine && Math.abs(x - lastLeft) < 0.3 * width && letter.equals(last)) {
      return; // printed twice to look bold
    }
    if (!inLine || x - right > SPACE * size || x < lastLeft - 0.3 * size) {
      endWord();
      quarter = turn;
      left = x;
      right = x;
      baseline = y;
      size = 0;
    }
    text.append(letter);
    ascii &= letter.length() == 1 && letter.charAt(0) < 0x80;
    right = x + width > right ? x + width : right;
    // Type 3 fonts have units of their own, so their stated size can be far off.
    double height = width > 3 * typeSize * letter.length() ? 1.8 * width : typeSize;
    size = height > size ? height : size;
    lastLeft = x;
    last = letter;
  }

  void endWord() {
    if (text.length() > 0) {
      String word = ascii ? text.toString() : composed(text.toString());
      pieces.add(new Piece(word, quarter, left, right, baseline, size));
      text.setLength(0);
      ascii = true;
    }
  }

  List<Piece> pieces() {
    endWord();
    return pieces;
  }

  private static String composed(String word) {
    boolean ligature = word.chars().anyMatch(c -> c >= '\uFB00' && c <= '\uFB06');
    return Normalizer.normalize(word, ligature ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
  }
}
