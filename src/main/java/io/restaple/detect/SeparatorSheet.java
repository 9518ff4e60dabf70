package io.restaple.detect;

import com.google.zxing.BarcodeFormat;
import com.google.zxing.EncodeHintType;
import com.google.zxing.MultiFormatWriter;
import com.google.zxing.WriterException;
import com.google.zxing.common.BitMatrix;
import io.restaple.batch.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** A sheet to print and lay between documents. It has its code as bars and as a QR code. */
public final class SeparatorSheet {
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";
  private static final int LONGEST_CODE = 24;

  private SeparatorSheet() {}

  /**
   * Makes the PDF.
   *
   * @throws BadInputException if the code does not fit in a barcode
   */
  public static byte[] pdf(String code, PDRectangle paper) throws IOException {
    if (!code.matches("[!-~]([ -~]*[!-~])?")
        || code.length() > LONGEST_CODE
        || code.matches(".*[*,].*")) {
      throw new BadInputException(
          "the code must be 1 to " + LONGEST_CODE + " ASCII characters without * or a comma");
    }
    try (PDDocument document = new PDDocument();
        InputStream ttf = PDDocument.class.getResourceAsStream(FONT)) {
      PDFont font = PDType0Font.load(document, ttf);
      PDPage page = new PDPage(paper);
      document.addPage(page);
      float middle = paper.getWidth() / 2;
      float top = paper.getHeight();
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        centre(out, font, 28, middle, top - 110, "Separator sheet");
        centre(out, font, 14, middle, top - 145, "Lay this sheet between");
        centre(out, font, 14, middle, top - 165, "two documents, either way up.");
        // Scanners know PATCHT as Code 39, which has no small letters.
        boolean plain = code.matches("[A-Z0-9 .-]{1,14}");
        BitMatrix bars = encode(code, plain ? BarcodeFormat.CODE_39 : BarcodeFormat.CODE_128);
        draw(out, bars, middle, top - 340, Math.min(440, 3f * bars.getWidth()), 100);
        centre(out, font, 16, middle, top - 370, code);
        draw(out, encode(code, BarcodeFormat.QR_CODE), middle, top - 600, 150, 150);
        centre(out, font, 12, middle, 90, "The batch is cut here, and the sheet is left out.");
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes);
      return bytes.toByteArray();
    }
  }

  private static BitMatrix encode(String code, BarcodeFormat format) {
    try {
      return new MultiFormatWriter().encode(code, format, 0, 0, Map.of(EncodeHintType.MARGIN, 0));
    } catch (WriterException e) {
      throw new BadInputException("the code does not fit in a barcode", e);
    }
  }

  private static void draw(
      PDPageContentStream out,
      BitMatrix code,
      float middle,
      float bottom,
      float width,
      float height)
      throws IOException {
    float across = width / code.getWidth();
    float down = height / code.getHeight();
    for (int y = 0; y < code.getHeight(); y++) {
      for (int x = 0; x < code.getWidth(); x++) {
        if (code.get(x, y)) {
          out.addRect(
              middle - width / 2 + x * across, bottom + height - (y + 1) * down, across, down);
        }
      }
    }
    out.fill();
  }

  private static void centre(
      PDPageContentStream out, PDFont font, float size, float middle, float y, String text)
      throws IOException {
    out.beginText();
    out.setFont(font, size);
    out.newLineAtOffset(middle - font.getStringWidth(text) * size / 2000, y);
    out.showText(text);
    out.endText();
  }
}
