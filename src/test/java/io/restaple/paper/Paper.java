package io.restaple.paper;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.filter.FilterFactory;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.ImageType;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;

/** Prints sheets as digital PDFs or as scans, and reads PDFs back. Needs no system fonts. */
public final class Paper {
  public static final int SCAN_DPI = 200;
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private Paper() {}

  /** A PDF with a text layer. */
  public static byte[] digital(List<Sheet> sheets) {
    try (PDDocument document = new PDDocument();
        InputStream file = PDDocument.class.getResourceAsStream(FONT);
        TrueTypeFont ttf = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
      ttf.setEnableGsub(false); // looking for glyphs to substitute takes most of the time
      PDFont font = PDType0Font.load(document, ttf, true);
      for (Sheet sheet : sheets) {
        PDPage page = new PDPage(PDRectangle.A4);
        document.addPage(page);
        try (PDPageContentStream out = new PDPageContentStream(document, page)) {
          sheet.draw(out, font);
        }
      }
      return bytes(document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A PDF of black and white page images. */
  public static byte[] scanned(List<Sheet> sheets) {
    return ofImages(images(sheets).stream().map(Paper::bilevel).toList());
  }

  /** The sheets as gray images at {@link #SCAN_DPI}. */
  public static List<BufferedImage> images(List<Sheet> sheets) {
    return render(digital(sheets), SCAN_DPI);
  }

  public static List<BufferedImage> render(byte[] pdf, int dpi) {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      List<BufferedImage> images = new ArrayList<>();
      PDFRenderer renderer = new PDFRenderer(document);
      for (int i = 0; i < document.getNumberOfPages(); i++) {
        images.add(renderer.renderImageWithDPI(i, dpi, ImageType.GRAY));
      }
      return images;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A PDF with one page per image: G4 for black and white images, JPEG for others. */
  public static byte[] ofImages(List<BufferedImage> images) {
    try (PDDocument document = new PDDocument()) {
      for (BufferedImage image : images) {
        PDImageXObject stored =
            image.getType() == BufferedImage.TYPE_BYTE_BINARY
                ? fax(document, image)
                : JPEGFactory.createFromImage(document, image, 0.6f);
        addImagePage(document, stored);
      }
      return bytes(document);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ten times faster than PDFBox's own factory, which asks for the colour of every pixel. */
  private static PDImageXObject fax(PDDocument document, BufferedImage image) throws IOException {
    byte[] bits = ((DataBufferByte) image.getRaster().getDataBuffer()).getData().clone();
    if ((image.getColorModel().getRGB(0) & 0xFF) == 0) {
      for (int i = 0; i < bits.length; i++) {
        bits[i] = (byte) ~bits[i];
      }
    }
    COSDictionary size = new COSDictionary();
    size.setInt(COSName.COLUMNS, image.getWidth());
    size.setInt(COSName.ROWS, image.getHeight());
    ByteArrayOutputStream coded = new ByteArrayOutputStream();
    FilterFactory.INSTANCE
        .getFilter(COSName.CCITTFAX_DECODE)
        .encode(new ByteArrayInputStream(bits), coded, size, 0);
    PDImageXObject stored =
        new PDImageXObject(
            document,
            new ByteArrayInputStream(coded.toByteArray()),
            COSName.CCITTFAX_DECODE,
            image.getWidth(),
            image.getHeight(),
            1,
            PDDeviceGray.INSTANCE);
    size.setInt(COSName.K, -1);
    stored.getCOSObject().setItem(COSName.DECODE_PARMS, size);
    return stored;
  }

  public static PDPage addImagePage(PDDocument document, PDImageXObject image) throws IOException {
    float width = image.getWidth() * 72f / SCAN_DPI;
    float height = image.getHeight() * 72f / SCAN_DPI;
    PDPage page = new PDPage(new PDRectangle(width, height));
    document.addPage(page);
    try (PDPageContentStream out = new PDPageContentStream(document, page)) {
      out.drawImage(image, 0, 0, width, height);
    }
    return page;
  }

  public static BufferedImage bilevel(BufferedImage gray) {
    int width = gray.getWidth();
    BufferedImage result =
        new BufferedImage(width, gray.getHeight(), BufferedImage.TYPE_BYTE_BINARY);
    byte[] bits = ((DataBufferByte) result.getRaster().getDataBuffer()).getData();
    int stride = (width + 7) / 8;
    int[] row = new int[width];
    for (int y = 0; y < gray.getHeight(); y++) {
      gray.getRaster().getSamples(0, y, width, 1, 0, row);
      for (int x = 0; x < width; x++) {
        if (row[x] > 160) {
          bits[y * stride + (x >> 3)] |= (byte) (0x80 >> (x & 7));
        }
      }
    }
    return result;
  }

  public static byte[] bytes(PDDocument document) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document.save(out);
    return out.toByteArray();
  }

  /** Writes a file, and the folders above it. */
  public static Path save(Path file, byte[] content) {
    try {
      Files.createDirectories(file.getParent());
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text layer of each page of a PDF. */
  public static List<String> pageTexts(Path pdf) {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      List<String> texts = new ArrayList<>();
      PDFTextStripper stripper = new PDFTextStripper();
      for (int page = 1; page <= document.getNumberOfPages(); page++) {
        stripper.setStartPage(page);
        stripper.setEndPage(page);
        texts.add(stripper.getText(document));
      }
      return texts;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
