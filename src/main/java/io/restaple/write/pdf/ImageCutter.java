package io.restaple.write.pdf;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.MachineFault;
import io.restaple.read.FileKind;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.Frame;
import io.restaple.read.file.ImageFile;
import io.restaple.read.file.Jpeg;
import io.restaple.read.file.TiffJpeg;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;

/** Makes PDF pages of an image file's pages, with every pixel as it was. */
final class ImageCutter implements Cutter {
  /** A part's images beyond this wait in a temporary file. */
  private static final long IN_MEMORY_BYTES = 16 << 20;

  private final Path path;
  private final FileKind kind;
  private final ImageFile source;

  ImageCutter(Path path, FileKind kind) throws IOException {
    this.path = path;
    this.kind = kind;
    source = ImageFile.open(path, kind);
  }

  @Override
  public int count() {
    return source.count();
  }

  @Override
  public boolean isDeliverable() {
    return false;
  }

  @Override
  public List<EmbeddedFile> embedded() {
    return List.of();
  }

  @Override
  public List<String> lost(Portion portion) throws IOException {
    List<String> lost = new ArrayList<>();
    for (int number : portion.pages()) {
      if (kind != FileKind.JPEG
          && source.step(number, Long.MAX_VALUE) > 1
          && source.jpeg(number).isEmpty()) {
        lost.add(
            "the full resolution of page "
                + number
                + ", which needs more memory (-Xmx in JAVA_OPTS)");
      }
    }
    return lost;
  }

  @Override
  public PDDocument cut(Portion portion) throws IOException {
    PDDocument part = new PDDocument(MemoryUsageSetting.setupMixed(IN_MEMORY_BYTES).streamCache);
    try {
      for (int number : portion.pages()) {
        Frame frame = source.frame(number);
        PDRectangle size =
            new PDRectangle((float) frame.inchesWide() * 72, (float) frame.inchesHigh() * 72);
        PDPage page = new PDPage(size);
        page.setRotation(frame.turn());
        part.addPage(page);
        try (PDPageContentStream content = new PDPageContentStream(part, page)) {
          if (frame.mirrored()) {
            content.transform(new Matrix(-1, 0, 0, 1, size.getWidth(), 0));
          }
          Optional<TiffJpeg> jpeg = source.jpeg(number);
          if (jpeg.isPresent()) {
            drawTiles(part, content, jpeg.get(), frame, size);
          } else {
            content.drawImage(image(part, number), 0, 0, size.getWidth(), size.getHeight());
          }
        }
      }
      return part;
    } catch (IOException | RuntimeException e) {
      part.close();
      throw e;
    }
  }

  private PDImageXObject image(PDDocument part, int number) throws IOException {
    try {
      return kind == FileKind.JPEG
          ? JPEGFactory.createFromByteArray(part, Files.readAllBytes(path))
          : Lossless.of(part, decode(number));
    } catch (OutOfMemoryError e) {
      throw source.tooLarge(number);
    }
  }

  private BufferedImage decode(int number) {
    try {
      return source.read(number, Long.MAX_VALUE);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      MachineFault.ruleOut(e);
      throw new BadInputException(
          "page " + number + " cannot be decoded: " + Causes.describe(e), e);
    }
  }

  /** Row by row from the top; what the last tiles have beyond the page is not shown. */
  private static void drawTiles(
      PDDocument part, PDPageContentStream content, TiffJpeg jpeg, Frame frame, PDRectangle size)
      throws IOException {
    float wide = size.getWidth() / frame.width();
    float high = size.getHeight() / frame.height();
    int left = 0;
    int top = 0;
    for (Jpeg tile : jpeg.tiles()) {
      PDImageXObject image =
          new PDImageXObject(
              part,
              new ByteArrayInputStream(tile.bytes()),
              COSName.DCT_DECODE,
              tile.width(),
              tile.height(),
              8,
              tile.components() == 1 ? PDDeviceGray.INSTANCE : PDDeviceRGB.INSTANCE);
      if (jpeg.inverted()) {
        image.setDecode(new COSArray(List.of(COSInteger.ONE, COSInteger.ZERO)));
      }
      float bottom = (frame.height() - top - tile.height()) * high;
      content.drawImage(image, left * wide, bottom, tile.width() * wide, tile.height() * high);
      left += jpeg.tileWidth();
      if (left >= frame.width()) {
        left = 0;
        top += jpeg.tileHeight();
      }
    }
  }

  @Override
  public void close() {
    source.close();
  }
}
