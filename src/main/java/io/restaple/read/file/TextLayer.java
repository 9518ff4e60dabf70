package io.restaple.read.file;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Scripts;
import io.restaple.batch.Thumbnail;
import io.restaple.batch.Word;
import io.restaple.read.file.WordCollector.Piece;
import io.restaple.read.image.Rows;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A PDF page's own text, laid out like the reading of a scan.
 *
 * @param turn clockwise degrees that make most of the text upright
 * @param thumbnail estimated from where words and pictures are, since drawing the page is slow
 * @param mayHoldCode whether the page has a picture, or enough shapes to make a barcode
 * @param overScan whether the text lies over a picture of the whole page
 */
public record TextLayer(
    float aspect,
    int turn,
    List<Line> lines,
    Thumbnail thumbnail,
    boolean mayHoldCode,
    boolean overScan) {
  /** A gap of this many word heights ends a line. */
  private static final double GAP = 1.3;

  private static final int BARCODE_SHAPES = 20;

  /** On a page with next to no words, four shapes may be the bars of a patch code. */
  private static final int PATCH_SHAPES = 4;

  private static final int BARE_WORDS = 12;
  private static final double WORD_INK = 0.24;
  private static final double PICTURE_INK = 0.25;

  /** Empty where OCR would do better. */
  static Optional<TextLayer> of(PageContent content) {
    int quarter = mainDirection(content.words.pieces());
    Upright page = Upright.of(content.space, quarter);
    List<Word> words = words(content, quarter);
    List<List<Word>> rows = Rows.of(words, Word::box);
    if (!TextQuality.isUsable(rows, content)) {
      return Optional.empty();
    }
    float aspect = (float) (page.width() / page.height());
    List<Line> lines = new ArrayList<>();
    rows.forEach(row -> addLines(row, aspect, lines));

    AffineTransform upright = AffineTransform.getScaleInstance(1 / page.width(), 1 / page.height());
    upright.translate(page.shiftX(), page.shiftY());
    upright.quadrantRotate(quarter);
    Thumbnail thumbnail = sketch(words, content.pictures, upright);
    boolean mayHoldCode =
        !content.pictures.isEmpty()
            || content.shapes >= (words.size() <= BARE_WORDS ? PATCH_SHAPES : BARCODE_SHAPES);
    return Optional.of(
        new TextLayer(
            aspect, quarter * 90, lines, thumbnail, mayHoldCode, content.pictureCover() > 0.7));
  }

  /** The words that are upright once the page is turned clockwise by so many quarters. */
  static List<Word> words(PageContent content, int quarter) {
    Upright page = Upright.of(content.space, quarter);
    List<Piece> pieces = content.words.pieces();
    List<Word> words = new ArrayList<>(pieces.size());
    for (Piece piece : pieces) {
      double top = piece.baseline() + page.shiftY() - 0.73 * piece.size();
      Box box =
          clipped(
              (piece.left() + page.shiftX()) / page.width(),
              top / page.height(),
              (piece.right() + page.shiftX()) / page.width(),
              (top + 0.88 * piece.size()) / page.height());
      if (piece.quarter() == quarter && box.height() > 0 && box.right() > 0 && box.left() < 1) {
        words.add(new Word(piece.text(), box, 1));
      }
    }
    return words;
  }

  /** The turned page's size, and the shift that brings it back from beyond its top left corner. */
  private record Upright(double width, double height, double shiftX, double shiftY) {
    static Upright of(PageSpace space, int quarter) {
      double width = quarter % 2 == 0 ? space.width() : space.height();
      double height = quarter % 2 == 0 ? space.height() : space.width();
      return new Upright(
          width, height, quarter == 1 || quarter == 2 ? width : 0, quarter >= 2 ? height : 0);
    }
  }

  private static int mainDirection(List<Piece> pieces) {
    int[] characters = new int[4];
    pieces.forEach(piece -> characters[piece.quarter()] += piece.text().length());
    int best = 0;
    for (int quarter = 1; quarter < 4; quarter++) {
      best = characters[quarter] > characters[best] ? quarter : best;
    }
    return best;
  }

  private static void addLines(List<Word> row, float aspect, List<Line> lines) {
    List<Word> words = new ArrayList<>();
    for (Word word : row) {
      if (!words.isEmpty()) {
        Word last = words.get(words.size() - 1);
        double size = Math.min(last.box().height(), word.box().height()) / aspect;
        double gap = word.box().left() - last.box().right();
        if (word.text().equals(last.text()) && word.box().left() - last.box().left() < size / 4) {
          continue; // printed twice to look bold
        }
        if (gap > GAP * size) {
          lines.add(lineOf(words));
          words.clear();
        }
      }
      words.add(word);
    }
    lines.add(lineOf(words));
  }

  private static Line lineOf(List<Word> words) {
    Box box = words.get(0).box();
    for (Word word : words) {
      box = box.union(word.box());
    }
    return new Line(box, Scripts.runsLeftwards(words, Word::text) ? withStopsLast(words) : words);
  }

  /** In a right-to-left line, the full stop after a number or a Latin word stands to its left. */
  private static List<Word> withStopsLast(List<Word> words) {
    return words.stream()
        .map(
            word ->
                new Word(
                    word.text().replaceFirst("^([.,:;!?،]+)([!-~]+)$", "$2$1"),
                    word.box(),
                    word.confidence()))
        .toList();
  }

  private static Thumbnail sketch(
      List<Word> words, List<PageContent.Picture> pictures, AffineTransform upright) {
    double[] ink = new double[Thumbnail.COLUMNS * Thumbnail.ROWS];
    words.forEach(word -> shade(ink, word.box(), WORD_INK));
    for (PageContent.Picture picture : pictures) {
      AffineTransform placed = new AffineTransform(upright);
      placed.concatenate(picture.placement());
      Rectangle2D on =
          placed.createTransformedShape(new Rectangle2D.Double(0, 0, 1, 1)).getBounds2D();
      // A picture of the whole page is the scan that the words were read from.
      if (on.getWidth() * on.getHeight() < 0.5) {
        shade(ink, clipped(on.getMinX(), on.getMinY(), on.getMaxX(), on.getMaxY()), PICTURE_INK);
      }
    }
    byte[] cells = new byte[ink.length];
    for (int i = 0; i < ink.length; i++) {
      cells[i] = (byte) Math.min(255, Math.round(255 * ink[i]));
    }
    return new Thumbnail(cells);
  }

  private static void shade(double[] ink, Box box, double density) {
    double left = box.left() * Thumbnail.COLUMNS;
    double right = box.right() * Thumbnail.COLUMNS;
    double top = box.top() * Thumbnail.ROWS;
    double bottom = box.bottom() * Thumbnail.ROWS;
    for (int row = (int) top; row < bottom; row++) {
      double tall = Math.min(bottom, row + 1) - Math.max(top, row);
      for (int column = (int) left; column < right; column++) {
        double wide = Math.min(right, column + 1) - Math.max(left, column);
        ink[row * Thumbnail.COLUMNS + column] += density * tall * wide;
      }
    }
  }

  private static Box clipped(double left, double top, double right, double bottom) {
    return new Box(unit(left), unit(top), unit(right), unit(bottom));
  }

  private static float unit(double value) {
    return value > 0 ? (float) Math.min(1, value) : 0;
  }
}
