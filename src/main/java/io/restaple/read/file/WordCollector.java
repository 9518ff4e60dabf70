package io.restaple.read.file;

import io.restaple.batch.Scripts;
import java.awt.geom.AffineTransform;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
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

  /** A glyph, and where its middle stands. */
  private record Placed(String text, double at) {}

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
  private final List<Placed> glyphs = new ArrayList<>();
  private boolean leftwards;
  private boolean ascii = true;
  private int quarter;
  private double left;
  private double right;
  private double baseline;
  private double size;
  private double lastLeft;
  private String last = "";

  /** Starts a line along the x axis of a transform, for type of this width and height. */
  void aim(AffineTransform onPage, double wide, double high, boolean mirrored) {
    double across = onPage.getScaleX();
    double down = onPage.getShearY();
    boolean level = Math.abs(across) >= Math.abs(down);
    turn = level ? (across * wide >= 0 || mirrored ? 0 : 2) : (down * wide < 0 ? 1 : 3);
    double sign = turn < 2 ? 1 : -1;
    originX = sign * (level ? onPage.getTranslateX() : -onPage.getTranslateY());
    originY = sign * (level ? onPage.getTranslateY() : onPage.getTranslateX());
    stepX = sign * (level ? across : -down);
    stepY = sign * (level ? down : across);
    typeSize = Math.abs(high * (level ? onPage.getScaleY() : onPage.getShearX()));
  }

  /**
   * Takes the next glyph, which starts this far along the line. One without a text is a further
   * part of the letter before.
   */
  void add(String letter, double offset, double advance) {
    double width = Math.abs(advance * stepX);
    double x =
        originX + offset * stepX - (advance * stepX < 0 && stepX < 0 && turn == 0 ? width : 0);
    double y = originY + offset * stepY;
    boolean plain = letter.length() == 1 && letter.charAt(0) < 0x80;

    boolean mark = !plain && (letter.isEmpty() || isMark(letter));
    boolean inLine = isInLine(y, mark);
    if (inLine && Math.abs(x - lastLeft) < 0.3 * width && letter.equals(last)) {
      return; // printed twice to look bold
    }
    boolean rightToLeft = !plain && Scripts.hasRightToLeft(letter);
    if (!inLine || isApart(x, width, mark, rightToLeft)) {
      endWord();
      quarter = turn;
      left = x;
      right = x;
      baseline = y;
      size = 0;
    }
    if (!mark && text.length() > 0 && isMark(last) && glyphs.size() == 1) {
      baseline = y; // the word began with a raised mark
    }
    ascii &= plain;
    leftwards |= rightToLeft;
    append(letter, x, width, mark);
  }

  private boolean isInLine(double y, boolean mark) {
    return text.length() > 0
        && turn == quarter
        && Math.abs(y - baseline) < (mark || isMark(last) ? 0.9 : 0.3) * size;
  }

  /** Whether a glyph stands a space ahead of the word so far, or behind it. */
  private boolean isApart(double x, double width, boolean mark, boolean rightToLeft) {
    double slack = (mark ? 0.6 : SPACE) * size;
    boolean behind =
        (leftwards || rightToLeft || mark) ? left - x - width > slack : x < lastLeft - 0.3 * size;
    return x - right > slack || behind;
  }

  private void append(String letter, double x, double width, boolean mark) {
    text.append(letter);
    if (!letter.isEmpty()) {
      glyphs.add(new Placed(letter, x + width / 2));
      lastLeft = mark ? Math.min(x, lastLeft) : x;
      last = letter;
    }
    left = leftwards ? Math.min(left, x) : left;
    right = x + width > right ? x + width : right;
    // Type 3 fonts have units of their own, so their stated size can be far off.
    double height = width > 3 * typeSize * Math.max(1, letter.length()) ? 1.8 * width : typeSize;
    size = height > size ? height : size;
  }

  void endWord() {
    if (text.length() > 0) {
      String drawn = leftwards ? Scripts.spelled(fromTheLeft()) : text.toString();
      pieces.add(new Piece(ascii ? drawn : composed(drawn), quarter, left, right, baseline, size));
      text.setLength(0);
      glyphs.clear();
      ascii = true;
      leftwards = false;
    }
  }

  /** The word's letters by their place, each with the marks that stand nearest to it. */
  private List<String> fromTheLeft() {
    List<Placed> letters = new ArrayList<>(glyphs);
    letters.removeIf(glyph -> isMark(glyph.text));
    letters.sort(Comparator.comparingDouble(Placed::at));
    for (Placed mark : glyphs.stream().filter(glyph -> isMark(glyph.text)).toList()) {
      letters.stream()
          .min(Comparator.comparingDouble(letter -> Math.abs(letter.at - mark.at)))
          .ifPresent(
              base ->
                  letters.set(letters.indexOf(base), new Placed(base.text + mark.text, base.at)));
    }
    return letters.isEmpty()
        ? List.of(text.toString())
        : letters.stream().map(Placed::text).toList();
  }

  private static boolean isMark(String letter) {
    return !letter.isEmpty()
        && letter.charAt(0) >= 0x300
        && Character.getType(letter.charAt(0)) == Character.NON_SPACING_MARK;
  }

  List<Piece> pieces() {
    endWord();
    return pieces;
  }

  private static String composed(String word) {
    // Ligatures, and the forms that Arabic letters take by their place in a word.
    boolean ligature = word.chars().anyMatch(c -> c >= 0xFB00 && c <= 0xFEFC);
    // A soft hyphen inside a word is not seen. Some fonts give its code to their hyphen and minus.
    String seen = word.replaceAll("(?<=\\p{Ll})\u00AD(?=\\p{Ll})", "").replace('\u00AD', '-');
    return Normalizer.normalize(seen, ligature ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
  }
}
