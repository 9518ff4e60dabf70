package io.restaple.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.EInvoice;
import io.restaple.paper.Invoices;
import io.restaple.paper.Packs;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import io.restaple.write.Delivery;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.multipdf.Overlay;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.color.PDOutputIntent;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a PDF holds beside its pages is delivered, or named in a warning. */
class WholePdfTest {
  private static final String XML =
      "<rsm:CrossIndustryInvoice xmlns:rsm='urn:x'><rsm:ExchangedDocument><ram:ID>INV-1002</ram:ID>ä";
  private static final String XMP =
      "<rdf:Description pdfaid:part=\"3\" pdfaid:conformance=\"A\"><dc:title>Secret</dc:title>";

  @TempDir Path home;

  private interface Change {
    void apply(PDDocument pdf) throws IOException;
  }

  private static byte[] changed(List<Sheet> sheets, Change change) throws IOException {
    try (PDDocument pdf = Loader.loadPDF(Paper.digital(sheets))) {
      change.apply(pdf);
      return Paper.bytes(pdf);
    }
  }

  private static byte[] eInvoice() throws IOException {
    return changed(
        Invoices.batch(1, 1),
        pdf -> {
          Packs.embed(
              pdf, Packs.files("data.xml", XML.getBytes(UTF_8), "hours.csv", new byte[] {'7'}));
          pdf.getDocumentCatalog()
              .setMetadata(new PDMetadata(pdf, new ByteArrayInputStream(XMP.getBytes(UTF_8))));
          byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
          pdf.getDocumentCatalog()
              .addOutputIntent(new PDOutputIntent(pdf, new ByteArrayInputStream(profile)));
        });
  }

  private static byte[] signed() throws IOException {
    return signed(Paper.digital(Invoices.batch(1, 1)));
  }

  private static byte[] signed(byte[] unsigned) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument pdf = Loader.loadPDF(unsigned)) {
      pdf.addSignature(new PDSignature(), content -> new byte[] {1});
      pdf.saveIncremental(bytes);
    }
    return bytes.toByteArray();
  }

  private JsonNode split(byte[] content, String... options) {
    Paper.save(home.resolve("in.pdf"), content);
    return Cli.split(home, "in.pdf", options).json().get("documents");
  }

  private Path file(JsonNode document) {
    return home.resolve(document.get("file").asText());
  }

  private static List<String> warnings(JsonNode document) {
    List<String> warnings = new ArrayList<>();
    document.get("warnings").forEach(warning -> warnings.add(warning.asText()));
    return warnings;
  }

  @Test
  void onePlainSignedOrElectronicDocumentIsDeliveredByteForByte() throws IOException {
    byte[] ownersOnly =
        changed(
            Invoices.batch(1, 1),
            pdf -> pdf.protect(new StandardProtectionPolicy("owner", "", new AccessPermission(0))));
    for (byte[] pdf :
        List.of(Paper.digital(Invoices.batch(2)), signed(), signed(ownersOnly), eInvoice())) {
      JsonNode documents = split(pdf, "--searchable", "--upright", "--remove-blank");

      assertThat(documents).hasSize(1);
      assertThat(file(documents.get(0))).hasBinaryContent(pdf);
      assertThat(warnings(documents.get(0))).isEmpty();
    }
  }

  @Test
  void aSignedFileOrElectronicInvoiceThatLooksLikeAStackIsAskedAbout() throws IOException {
    for (byte[] pdf : List.of(signed(), eInvoice())) {
      Paper.save(home.resolve("in.pdf"), pdf);
      Cli.Result result = Cli.split(home, "in.pdf");

      assertThat(result.ranges()).containsExactly("1-2");
      assertThat(result.json().get("status").asText()).isEqualTo("review");
      assertThat(result.out()).contains("page 2 looks like a first page, but the PDF is ");
    }
  }

  @Test
  void aSignatureThatCameAlongInAMergeDoesNotMakeAStackOneDocument() throws IOException {
    try (PDDocument merged = Loader.loadPDF(signed())) {
      assertThat(split(Paper.bytes(merged))).hasSize(2);
    }
  }

  @Test
  void theSameFileSentTwiceIsDeliveredTwice() {
    byte[] pdf = Paper.digital(Invoices.batch(1));

    assertThat(file(split(pdf).get(0))).isNotEqualTo(file(split(pdf).get(0)));
  }

  @Test
  void aLockedPdfAndOneWithJunkAroundItAreRewritten() throws IOException {
    String plain = new String(Paper.digital(Invoices.batch(1)), ISO_8859_1);
    for (String junked :
        List.of("Content-Type: application/pdf\r\n\r\n" + plain, plain + "<html>")) {
      String written =
          Files.readString(file(split(junked.getBytes(ISO_8859_1)).get(0)), ISO_8859_1);
      assertThat(written).startsWith("%PDF-").endsWith("%%EOF\n");
    }
    JsonNode document =
        split(
                changed(
                    Invoices.batch(1),
                    pdf ->
                        pdf.protect(
                            new StandardProtectionPolicy(
                                "owner", "sesame", new AccessPermission()))),
                "--set",
                "pdf_passwords=sesame")
            .get(0);
    assertThat(warnings(document)).containsExactly("not kept: the password protection");
    try (PDDocument part = Loader.loadPDF(file(document).toFile())) {
      assertThat(part.isEncrypted()).isFalse();
    }
  }

  @Test
  void partsStayPdfAAndTheXmlGoesWithItsOwnInvoice() throws IOException {
    JsonNode documents = split(eInvoice(), "--set", "pages_per_document=1");

    for (int i = 0; i < 2; i++) {
      try (PdfFile part = PdfFile.open(file(documents.get(i)), List.of())) {
        PDDocumentCatalog catalog = part.document().getDocumentCatalog();
        String xmp = new String(catalog.getMetadata().toByteArray(), UTF_8);
        assertThat(xmp)
            .containsPattern("pdfaid:part(=\"|>)3")
            .containsPattern("conformance(=\"|>)B");
        assertThat(xmp.contains("Secret")).isEqualTo(i == 1);
        assertThat(catalog.getOutputIntents().get(0).getDestOutputIntent().getLength())
            .isPositive();
        assertThat(EmbeddedFile.allOf(part))
            .extracting(EmbeddedFile::name)
            .isEqualTo(i == 0 ? List.of() : List.of("data.xml", "hours.csv"));
      }
    }
    try (PdfFile part = PdfFile.open(file(documents.get(1)), List.of())) {
      assertThat(EmbeddedFile.allOf(part).get(0).asInvoice())
          .contains(new EInvoice("data.xml", XML));
    }
    assertThat(warnings(documents.get(0)))
        .containsExactly(
            "not kept: level a of PDF/A-3a, which becomes b",
            "the embedded file hours.csv belongs to no page, and was put into the document at page 2");
  }

  @Test
  void aCutTakesTheDeadSignatureOutAndSaysSo() throws IOException {
    JsonNode documents = split(signed(), "--set", "pages_per_document=1");

    assertThat(documents).hasSize(2);
    for (JsonNode document : documents) {
      assertThat(Files.readString(file(document), ISO_8859_1)).doesNotContain("ByteRange");
      assertThat(warnings(document))
          .singleElement()
          .asString()
          .startsWith("not kept: the digital signature");
      assertThat(Delivery.sidecarOf(file(document))).content().contains("the digital signature");
    }
  }

  @Test
  void bookmarksAndTheTitleAreNamedWhenACutLosesThem() throws IOException {
    byte[] batch =
        changed(
            Invoices.batch(1, 1),
            pdf -> {
              pdf.getDocumentInformation().setTitle("March");
              pdf.getDocumentCatalog().setDocumentOutline(new PDDocumentOutline());
              pdf.getDocumentCatalog().getDocumentOutline().addLast(new PDOutlineItem());
            });

    assertThat(warnings(split(batch).get(1)))
        .containsExactly("not kept: the bookmarks", "not kept: the title, author and keywords");
  }

  @Test
  void textThatIsSetLetterByLetterIsNotLaidOverAgain() throws IOException {
    Sheet sheet = new Sheet();
    PDFont font = new PDType1Font(Standard14Fonts.FontName.HELVETICA);
    for (int row = 0; row < 6; row++) {
      float x = 60;
      for (char letter : ("Delivered on " + (row + 2) + " March to the site").toCharArray()) {
        sheet.text(x, 100 + 30 * row, 11, letter + " ");
        x += font.getStringWidth(String.valueOf(letter)) * 11 / 1000 + 1.2f;
      }
    }
    byte[] spaced = Paper.digital(List.of(sheet));

    assertThat(file(split(spaced, "--searchable").get(0))).hasBinaryContent(spaced);
  }

  @Test
  void searchableAddsOnlyTheWordsThatAPageLacks() throws IOException {
    byte[] stamped;
    try (PDDocument scan = Loader.loadPDF(Paper.scanned(Invoices.batch(1)));
        PDDocument stamp =
            Loader.loadPDF(
                Paper.digital(List.of(new Sheet().bold(200, 620, 20, "Received Tuesday"))));
        Overlay overlay = new Overlay()) {
      overlay.setInputPDF(scan);
      overlay.setDefaultOverlayPDF(stamp);
      stamped = Paper.bytes(overlay.overlay(Map.of()));
    }
    byte[] sparse = Paper.digital(List.of(new Sheet().text(80, 200, 18, "Annex to the contract")));

    String text = Paper.pageTexts(file(split(stamped, "--searchable").get(0))).get(0);

    assertThat(text).containsOnlyOnce("Received").containsOnlyOnce("Tuesday").contains("INV-1001");
    assertThat(file(split(sparse, "--searchable").get(0))).hasBinaryContent(sparse);
  }
}
