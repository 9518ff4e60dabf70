package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Tiff;
import io.restaple.read.image.Pictures;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceCMYK;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceGray;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImageFormatsTest {
  private static final List<BufferedImage> PAGES = Paper.images(Invoices.batch(2, 1));
  private static final BufferedImage INVOICE = PAGES.get(2);
  @TempDir Path home;

  @ParameterizedTest
  @ValueSource(strings = {"JBIG2", "JPX", "CCITT", "CMYK"})
  void everyImageCodingInAPdfIsDecoded(String coding) throws Exception {
    try (PDDocument document = new PDDocument()) {
      Paper.addImagePage(document, image(document, coding));
      JsonNode result = split(Paper.bytes(document), "--searchable").json();
      assertThat(result.get("doubts")).isEmpty();
      assertThat(Paper.pageTexts(output(result, 0)).get(0)).contains("INV-1002");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DCTDecode", "JBIG2Decode", "JPXDecode", "FlateDecode", "CCITTFaxDecode"})
  void aPageThatCannotBeDrawnGoesToReviewAndIsNeverBlank(String filter) throws Exception {
    try (PDDocument document = Loader.loadPDF(Paper.digital(Invoices.batch(1)))) {
      PDImageXObject broken =
          gray(
              document,
              new byte[9000],
              COSName.getPDFName(filter),
              filter.matches("JB.*|CC.*") ? 1 : 8);
      broken.getCOSObject().setItem(COSName.DECODE_PARMS, groupFour());
      Paper.addImagePage(document, broken);
      JsonNode result = split(Paper.bytes(document), "--remove-blank").json();
      assertThat(result.get("status").asText()).isEqualTo("review");
      assertThat(result.get("doubts").toString()).contains("page 2");
      assertThat(result.get("removed_pages")).isEmpty();
      assertThat(result.get("documents").findValuesAsText("last_page")).endsWith("2");
    }
  }

  @Test
  void aTiffOfFaxOldJpegAndPlainPagesIsSplitWithEveryPixelKept() throws Exception {
    Cli.Result run =
        split(
            new Tiff()
                .fax(PAGES.get(0), 200, 200)
                .oldStyleJpeg(PAGES.get(1))
                .uncompressed(INVOICE)
                .bytes(),
            "--searchable");
    assertThat(run.ranges()).containsExactly("1-2", "3-3");
    assertThat(Paper.pageTexts(output(run.json(), 0)).get(1)).contains("Page 2 of 2");
    assertThat(samples(output(run.json(), 1))).isEqualTo(samples(INVOICE));
    byte[] fax = samples(Paper.bilevel(PAGES.get(0)));
    for (int i = 0; i < fax.length; i++) {
      fax[i] *= -1;
    }
    try (PDDocument part = Loader.loadPDF(output(run.json(), 0).toFile())) {
      assertThat(samples(firstImage(part).getImage())).isEqualTo(fax);
    }
  }

  @Test
  void aFaxOfHalfTheVerticalResolutionKeepsItsProportions() throws Exception {
    BufferedImage squashed = new BufferedImage(1686, 1146, BufferedImage.TYPE_BYTE_GRAY);
    squashed
        .createGraphics()
        .drawImage(INVOICE.getScaledInstance(1686, 1146, Image.SCALE_AREA_AVERAGING), 0, 0, null);
    Path pdf = output(split(new Tiff().fax(squashed, 204, 98).bytes(), "--searchable").json(), 0);
    assertThat(Paper.pageTexts(pdf).get(0)).contains("Harbrook Office Supplies", "INVOICE");
    try (PDDocument part = Loader.loadPDF(pdf.toFile())) {
      assertThat(part.getPage(0).getMediaBox().getWidth())
          .isCloseTo(PDRectangle.A4.getWidth(), within(2f));
      assertThat(part.getPage(0).getMediaBox().getHeight())
          .isCloseTo(PDRectangle.A4.getHeight(), within(2f));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png"})
  void aPictureIsOnePage(String format) throws Exception {
    byte[] picture = Tiff.encode(INVOICE, format);
    Cli.Result run = split(picture);
    assertThat(run.ranges()).containsExactly("1-1");
    assertThat(run.json().at("/documents/0/type").asText()).isEqualTo("invoice");
    BufferedImage decoded = ImageIO.read(new ByteArrayInputStream(picture));
    assertThat(samples(output(run.json(), 0))).isEqualTo(samples(decoded));
  }

  @ParameterizedTest
  @ValueSource(strings = {"tiff", "jpeg", "png"})
  void aTruncatedImageFailsInsteadOfLosingPages(String format) throws Exception {
    byte[] whole =
        format.equals("tiff")
            ? new Tiff().fax(INVOICE, 200, 200).fax(INVOICE, 200, 200).bytes()
            : Tiff.encode(INVOICE, format);
    Cli.Result run = split(Arrays.copyOf(whole, whole.length * 3 / 4));
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.json().get("error").asText()).contains("truncated");
  }

  private static PDImageXObject image(PDDocument document, String coding) throws IOException {
    if (coding.equals("CMYK")) {
      byte[] gray = samples(INVOICE);
      byte[] inks = new byte[4 * gray.length];
      for (int i = 0; i < gray.length; i++) {
        inks[4 * i + 3] = (byte) ~gray[i];
      }
      PDImageXObject image =
          new PDImageXObject(
              new PDStream(document, new ByteArrayInputStream(inks), COSName.FLATE_DECODE), null);
      image.setWidth(INVOICE.getWidth());
      image.setHeight(INVOICE.getHeight());
      image.setBitsPerComponent(8);
      image.setColorSpace(PDDeviceCMYK.INSTANCE);
      return image;
    }
    if (coding.equals("JPX")) {
      return gray(document, Tiff.encode(INVOICE, "jpeg2000"), COSName.JPX_DECODE, 8);
    }
    if (coding.equals("JBIG2")) {
      return gray(document, jbig2(Tiff.groupFour(INVOICE)), COSName.JBIG2_DECODE, 1);
    }
    PDImageXObject image = gray(document, Tiff.groupFour(INVOICE), COSName.CCITTFAX_DECODE, 1);
    image.getCOSObject().setItem(COSName.DECODE_PARMS, groupFour());
    return image;
  }

  /** A page information segment, then one generic region in JBIG2's fax coding. */
  private static byte[] jbig2(byte[] fax) {
    ByteBuffer out = ByteBuffer.allocate(59 + fax.length);
    out.putInt(0).put(new byte[] {48, 0, 1}).putInt(19);
    out.putInt(INVOICE.getWidth()).putInt(INVOICE.getHeight()).put(new byte[11]);
    out.putInt(1).put(new byte[] {38, 0, 1}).putInt(18 + fax.length);
    out.putInt(INVOICE.getWidth()).putInt(INVOICE.getHeight()).put(new byte[9]).put((byte) 1);
    return out.put(fax).array();
  }

  private static COSDictionary groupFour() {
    COSDictionary parameters = new COSDictionary();
    parameters.setInt(COSName.K, -1);
    parameters.setInt(COSName.COLUMNS, INVOICE.getWidth());
    return parameters;
  }

  private static PDImageXObject gray(PDDocument document, byte[] data, COSName filter, int bits)
      throws IOException {
    return new PDImageXObject(
        document,
        new ByteArrayInputStream(data),
        filter,
        INVOICE.getWidth(),
        INVOICE.getHeight(),
        bits,
        PDDeviceGray.INSTANCE);
  }

  @ParameterizedTest
  @CsvSource({"2,0", "4,180", "5,90", "7,270"})
  void aPhotoIsReadAndDeliveredAsExifSaysToShowIt(int orientation, int stored) throws Exception {
    byte[] jpeg = Tiff.encode(Pictures.mirrored(Pictures.turned(INVOICE, stored)), "jpeg");
    byte[] exif =
        HexFormat.of()
            .parseHex(
                "ffd8ffe100224578696600004d4d002a000000080001011200030000000100%02x000000000000"
                    .formatted(orientation));
    byte[] photo =
        ByteBuffer.allocate(exif.length + jpeg.length - 2)
            .put(exif)
            .put(jpeg, 2, jpeg.length - 2)
            .array();

    Path pdf = output(split(photo, "--template", "{number}", "--searchable").json(), 0);

    assertThat(pdf).hasFileName("INV-1002.pdf");
    BufferedImage shown = Paper.render(Files.readAllBytes(pdf), 20).get(0);
    assertThat(darkness(shown, 0.68, 0.06)).as("the title, top right").isGreaterThan(1000);
    assertThat(darkness(shown, 0.12, 0.06)).isLessThan(darkness(shown, 0.68, 0.06));
  }

  private static int darkness(BufferedImage page, double left, double top) {
    int[] samples =
        page.getRaster()
            .getSamples(
                (int) (left * page.getWidth()),
                (int) (top * page.getHeight()) - 1,
                25,
                3,
                0,
                (int[]) null);
    return Arrays.stream(samples).map(gray -> 255 - gray).sum();
  }

  private Cli.Result split(byte[] content, String... options) {
    Paper.save(home.resolve("scan"), content);
    return Cli.split(home, "scan", options);
  }

  private Path output(JsonNode result, int index) {
    return home.resolve(result.get("documents").get(index).get("file").asText());
  }

  private static PDImageXObject firstImage(PDDocument document) throws IOException {
    PDResources resources = document.getPage(0).getResources();
    return (PDImageXObject) resources.getXObject(resources.getXObjectNames().iterator().next());
  }

  private static byte[] samples(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile());
        InputStream in = firstImage(document).createInputStream()) {
      return in.readAllBytes();
    }
  }

  private static byte[] samples(BufferedImage image) {
    return (byte[])
        image.getRaster().getDataElements(0, 0, image.getWidth(), image.getHeight(), null);
  }
}
