package io.restaple.read.file;

import io.restaple.batch.Scripts;
import io.restaple.read.file.Glyphs.Glyph;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The part of a PDF's graphics state that says where text lands. */
final class Pen {
  /** From the current coordinates to the {@link PageSpace}. */
  final AffineTransform transform;

  @Nullable Glyphs font;
  double size;
  double letterSpacing;
  double wordSpacing;
  double stretch = 1;
  double leading;
  double rise;
  boolean invisible;

  /** What the marked content at hand says it means; empty once its first glyph has said that. */
  @Nullable String actualText;

  private final AffineTransform line = new AffineTransform();

  /** How far along the line the next glyph starts. */
  private double offset;

  Pen(AffineTransform transform) {
    this.transform = new AffineTransform(transform);
  }

  Pen copy() {
    Pen copy = new Pen(transform);
    copy.font = font;
    copy.size = size;
    copy.letterSpacing = letterSpacing;
    copy.wordSpacing = wordSpacing;
    copy.stretch = stretch;
    copy.leading = leading;
    copy.rise = rise;
    copy.invisible = invisible;
    copy.line.setTransform(line);
    copy.offset = offset;
    return copy;
  }

  void startLine(AffineTransform matrix) {
    line.setTransform(matrix);
    offset = 0;
  }

  void nextLine(double x, double y) {
    line.translate(x, y);
    offset = 0;
  }

  /** Moves back by thousandths of the type size. */
  void kern(double amount) {
    offset -= amount / 1000 * size * stretch;
  }

  void show(byte[] string, WordCollector words) throws IOException {
    if (font == null) {
      return;
    }
    AffineTransform onPage = new AffineTransform(transform);
    onPage.concatenate(line);
    onPage.translate(0, rise);
    // Tesseract and others set right-to-left words in reading order, along a mirrored axis.
    boolean mirrored =
        onPage.getScaleX() * size * stretch < 0
            && onPage.getScaleY() * size < 0
            && Scripts.hasRightToLeft(textOf(font, string));
    words.aim(onPage, size * stretch, size, mirrored);
    // A little letter spacing belongs to the letter; a lot of it is a way to jump to a column.
    double ownSpacing = Math.abs(letterSpacing) < 0.4 * Math.abs(size) ? letterSpacing : 0;
    for (int i = 0; i < string.length; ) {
      Glyph glyph = font.at(string, i);
      double width = glyph.width() * size;
      if (glyph.space() && actualText == null) {
        words.endWord();
      } else {
        words.add(meaningOf(glyph), offset, (width + ownSpacing) * stretch);
      }
      boolean separatesWords = glyph.bytes() == 1 && string[i] == ' ';
      offset += (width + letterSpacing + (separatesWords ? wordSpacing : 0)) * stretch;
      i += glyph.bytes();
    }
  }

  private String meaningOf(Glyph glyph) {
    String meant = actualText;
    if (meant == null) {
      return glyph.text();
    }
    actualText = "";
    return meant;
  }

  private static String textOf(Glyphs font, byte[] string) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < string.length; ) {
      Glyph glyph = font.at(string, i);
      text.append(glyph.text());
      i += glyph.bytes();
    }
    return text.toString();
  }
}
