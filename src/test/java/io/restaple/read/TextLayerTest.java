package io.restaple.read;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.PDPageContentStream.AppendMode;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts.FontName;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("quick")
class TextLayerTest {
  private static final byte[] SCAN = Paper.scanned(Invoices.batch(1));
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 90, 180, 270})
  void textIsReadUprightInColumnsAndRows(int rotate) throws Exception {
    try (PDDocument document = Loader.loadPDF(Paper.digital(Invoices.batch(1)))) {
      document.getPage(0).setRotation(rotate);
      Page page = Reader.glances(folder, Paper.bytes(document)).get(0);
      assertThat(page.reading()).isEqualTo(Page.Reading.TEXT_LAYER);
      assertThat(page.turn()).isEqualTo((360 - rotate) % 360);
      assertThat(page.lines())
          .map(Line::text)
          .containsSequence("Description", "Quantity", "Amount")
          .endsWith("Page 1 of 1");
    }
  }

  @Test
  void aScannersOwnOcrLayerIsUsedUnlessAFreshReadingIsAskedFor() throws Exception {
    Page page =
        readWith(
            Collections.nCopies(12, "The words that the scanner read on this page"),
            RenderingMode.NEITHER);
    assertThat(page.reading()).isEqualTo(Page.Reading.TEXT_LAYER);
    assertThat(page.text()).startsWith("The words that");
    try (OpenPages pages = Reader.open(folder, Files.readAllBytes(folder.resolve("input")))) {
      assertThat(pages.afresh(1).text()).contains("INV-1001").doesNotContain("The words");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3OHDVH SD\\ WKH DPRXQW VKRZQ ZLWKLQ WKLUW\\ GD\\V",
        "#@! ~^|} {[]+ &&<> 1a? ;#@ !~^| }{[] &&<> ?",
        "ÐÿÞðýþ ÃÂÅÆÇ ØÙÚÛ ÞßàáÃÂ æçèéê ÐÑÒÓ",
        "I N V O I C E f o r o f f i c e s u p p l i e s"
      })
  void garbageAndSpacedLettersGiveWayToOcr(String line) throws Exception {
    Page page = readWith(Collections.nCopies(12, line), RenderingMode.NEITHER);
    assertThat(page.reading()).isNotEqualTo(Page.Reading.TEXT_LAYER);
    assertThat(page.text()).contains("INV-1001");
  }

  @Test
  void aFaxHeaderOfMoreThanEightyCharactersIsNoTextLayer() throws Exception {
    String header =
        "Received from Harbrook Office Supplies Limited on 14 March 2026 at 09:41, telephone 01632 960 114, page 7/20";
    Page page = readWith(List.of(header), RenderingMode.FILL);
    assertThat(page.text()).containsIgnoringWhitespaces("INV-1001", "Page 1 of 1");
  }

  @Test
  void underEightyCharactersThePageIsDrawnAndRecognised() throws Exception {
    List<Page> pages =
        Reader.glances(
            folder,
            Paper.digital(List.of(new Sheet().bold(200, 300, 20, "Appendix B"), new Sheet())));
    assertThat(pages.get(0).reading()).isEqualTo(Page.Reading.OCR);
    assertThat(pages.get(0).text()).isEqualTo("Appendix B");
    assertThat(pages).map(Page::blank).containsExactly(false, true);
  }

  @Test
  void aGlyphWithoutAMeaningTakesThatOfItsMarkedContent() throws Exception {
    try (PDDocument document = Loader.loadPDF(Paper.digital(Invoices.batch(1)))) {
      try (PDPageContentStream out =
          new PDPageContentStream(document, document.getPage(0), AppendMode.APPEND, true, true)) {
        out.beginText();
        out.setFont(new PDType1Font(FontName.HELVETICA), 9);
        out.endText();
      }
      COSStream marked = document.getDocument().createCOSStream();
      try (OutputStream out = marked.createOutputStream()) {
        out.write(
            "BT 30 20 Td (A7) Tj /Span <</ActualText <feff002d>>> BDC <01> Tj EMC (04) Tj ET"
                .getBytes(US_ASCII));
      }
      document.getPage(0).getCOSObject().getCOSArray(COSName.CONTENTS).add(marked);

      assertThat(Reader.glances(folder, Paper.bytes(document)).get(0).text()).contains("A7-04");
    }
  }

  private Page readWith(List<String> lines, RenderingMode mode) throws Exception {
    try (PDDocument document = Loader.loadPDF(SCAN)) {
      try (PDPageContentStream out =
          new PDPageContentStream(document, document.getPage(0), AppendMode.APPEND, true, true)) {
        out.beginText();
        out.setFont(new PDType1Font(FontName.HELVETICA), 9);
        out.setRenderingMode(mode);
        out.newLineAtOffset(30, 825);
        for (String line : lines) {
          out.showText(line);
          out.newLineAtOffset(0, -30);
        }
        out.endText();
      }
      return Reader.glances(folder, Paper.bytes(document)).get(0);
    }
  }
}
