package io.restaple.paper;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;

/** One invented A4 page. Positions are points from the top left corner; a page is 595 by 842. */
public final class Sheet {
  private interface Mark {
    void draw(PDPageContentStream out, PDFont font) throws IOException;
  }

  private static final float HEIGHT = PDRectangle.A4.getHeight();
  private final List<Mark> marks = new ArrayList<>();

  /** Text with its baseline at y. */
  public Sheet text(float x, float y, float size, String text) {
    return write(x, y, size, text, false, false);
  }

  public Sheet bold(float x, float y, float size, String text) {
    return write(x, y, size, text, true, false);
  }

  /** Text that ends at x. */
  public Sheet right(float x, float y, float size, String text) {
    return write(x, y, size, text, false, true);
  }

  /** Lines of 10 point text, 14 points apart. */
  public Sheet lines(float x, float y, String... lines) {
    for (int i = 0; i < lines.length; i++) {
      text(x, y + 14 * i, 10, lines[i]);
    }
    return this;
  }

  /** A filled rectangle; gray runs from 0 (black) to 1 (white). */
  public Sheet box(float x, float y, float width, float height, float gray) {
    marks.add(
        (out, font) -> {
          out.saveGraphicsState();
          out.setNonStrokingColor(gray);
          out.addRect(x, HEIGHT - y - height, width, height);
          out.fill();
          out.restoreGraphicsState();
        });
    return this;
  }

  private Sheet write(float x, float y, float size, String text, boolean bold, boolean right) {
    marks.add(
        (out, font) -> {
          out.beginText();
          out.setFont(font, size);
          out.setLineWidth(size / 30);
          out.setRenderingMode(bold ? RenderingMode.FILL_STROKE : RenderingMode.FILL);
          out.newLineAtOffset(right ? x - font.getStringWidth(text) * size / 1000 : x, HEIGHT - y);
          out.showText(text);
          out.endText();
        });
    return this;
  }

  void draw(PDPageContentStream out, PDFont font) throws IOException {
    for (Mark mark : marks) {
      mark.draw(out, font);
    }
  }
}
