package io.restaple.write.pdf;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Scripts;
import io.restaple.batch.Word;
import io.restaple.read.file.PageSpace;
import java.awt.geom.NoninvertibleTransformException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.jspecify.annotations.Nullable;

/** Lays recognised words invisibly over the pages of one PDF, so that they can be searched. */
public final class HiddenText {
  private static final String FONT_NAME = "RestapleOcr";

  private final PDDocument document;
  private @Nullable COSDictionary font;

  public HiddenText(PDDocument document) {
    this.document = document;
  }

  /** The page must still be turned as it was when it was read. */
  public void add(PDPage page, Page reading) throws IOException {
    if (reading.lines().isEmpty()) {
      return;
    }
    if (font == null) {
      font = GlyphlessFont.create(document);
    }
    COSDictionary resources = page.getResources().getCOSObject();
    if (resources.getCOSDictionary(COSName.FONT) == null) {
      resources.setItem(COSName.FONT, new COSDictionary());
    }
    resources.getCOSDictionary(COSName.FONT).setItem(FONT_NAME, font);

    List<PDStream> contents = new ArrayList<>(List.of(stream("q\n")));
    page.getContentStreams().forEachRemaining(contents::add);
    contents.add(stream("\nQ\n" + text(reading, PageSpace.of(page, reading.turn()))));
    page.setContents(contents);
  }

  private static String text(Page reading, PageSpace space) throws IOException {
    StringBuilder out = new StringBuilder("q ");
    double[] toUser = new double[6];
    try {
      space.fromUser().createInverse().getMatrix(toUser);
    } catch (NoninvertibleTransformException e) {
      throw new IOException("the page has no area", e);
    }
    numbers(out, toUser).append("cm BT 3 Tr /" + FONT_NAME + " 1 Tf\n");
    for (Line line : reading.lines()) {
      double size = line.box().height() * space.height();
      double baseline = line.box().bottom() * space.height() - 0.1 * size;
      List<Word> words = line.words();
      for (int i = 0; i < words.size(); i++) {
        Box box = words.get(i).box();
        String word = Scripts.asPrinted(words.get(i).text());
        double stretch = box.width() * space.width() / (word.length() * GlyphlessFont.ADVANCE);
        show(out, word, stretch, size, box.left() * space.width(), baseline);
        if (i + 1 < words.size()) {
          double gap = Math.max(0.001, words.get(i + 1).box().left() - box.right()) * space.width();
          show(out, " ", gap / GlyphlessFont.ADVANCE, size, box.right() * space.width(), baseline);
        }
      }
    }
    return out.append("ET Q\n").toString();
  }

  private static void show(
      StringBuilder out, String text, double stretch, double size, double x, double y) {
    // Horizontal scaling, unlike a stretched matrix, leaves viewers one type size for the line.
    numbers(out, Math.max(1, 100 * stretch / size)).append("Tz ");
    numbers(out, size, 0, 0, -size, x, y).append("Tm <");
    out.append(HexFormat.of().formatHex(text.getBytes(UTF_16BE))).append("> Tj\n");
  }

  private static StringBuilder numbers(StringBuilder out, double... values) {
    for (double value : values) {
      out.append(BigDecimal.valueOf(Math.round(value * 100), 2).toPlainString()).append(' ');
    }
    return out;
  }

  private PDStream stream(String content) throws IOException {
    return new PDStream(
        document, new ByteArrayInputStream(content.getBytes(US_ASCII)), COSName.FLATE_DECODE);
  }
}
