package io.restaple.read;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Page;
import io.restaple.paper.Paper;
import io.restaple.paper.TypedPages;
import io.restaple.write.pdf.HiddenText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text layers as their makers write them, in a font whose codes are UTF-16. */
class ScriptsTest {
  private static final String HEBREW = "תודה שבחרתם בשירות שלנו";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .5519 הנמזה (סמ) תינובשח|חשבונית (מס) הזמנה 5519.
          םויה Acme Paper Ltd תאמ הלבק|קבלה מאת Acme Paper Ltd היום
          Paid to לילגה ריינ in full today|Paid to נייר הגליל in full today
          120-ב םולשת לע הלבק|קבלה על תשלום ב-120
          ٢٠٢٦ ﺓﺭﻮﺗﺎﻓ ﻡﻼﺳ ﺓﺭﻮﺗﺎﻓ|فاتورة سلام فاتورة ٢٠٢٦
          किराया की रसीद। बिजली का बिल।|किराया की रसीद। बिजली का बिल।
          Die Nebenkosten\u00ADabrechnung \u00AD12,00|Die Nebenkostenabrechnung -12,00
          """)
  void glyphsSetFromTheLeftAreReadInTheOrderOfTheirScript(String glyphs, String text)
      throws Exception {
    assertThat(firstLine("1 0 0 1 50 %d Tm " + shown(glyphs))).isEqualTo(text);
  }

  @Test
  void soAreThoseSetFromTheRight() throws Exception {
    StringBuilder oneByOne = new StringBuilder("1 0 0 1 400 %d Tm ");
    HEBREW.chars().forEach(c -> oneByOne.append(shown(Character.toString(c)) + "-5 0 Td "));

    assertThat(firstLine(oneByOne.toString())).isEqualTo(HEBREW);
    assertThat(firstLine("-1 0 0 1 400 %d Tm " + shown(HEBREW))).isEqualTo(HEBREW);
  }

  @Test
  void aSyllableOfSeveralGlyphsIsReadOnce() throws Exception {
    String marked =
        "/Span <</ActualText <feff" + hex("น้ำ") + ">>> BDC " + shown("น\uE000า") + "EMC ";

    assertThat(firstLine("1 0 0 1 50 %d Tm " + marked + shown("ประปานครหลวง")))
        .isEqualTo("น้ำประปานครหลวง");
  }

  private static String shown(String glyphs) {
    return "<" + hex(glyphs) + "> Tj ";
  }

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(UTF_16BE));
  }

  /** Of a page that has the line ten times. */
  private String firstLine(String operators) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage();
      page.setResources(new PDResources());
      document.addPage(page);
      new HiddenText(document).add(page, TypedPages.of("for its font").whole(1));
      StringBuilder content = new StringBuilder("BT /RestapleOcr 10 Tf ");
      IntStream.range(0, 10)
          .forEach(row -> content.append(operators.replace("%d", "" + (700 - 20 * row))));
      page.setContents(
          new PDStream(document, new ByteArrayInputStream((content + "ET").getBytes(US_ASCII))));
      Page read = Reader.glances(folder, Paper.bytes(document)).get(0);
      assertThat(read.reading()).isEqualTo(Page.Reading.TEXT_LAYER);
      return read.lines().get(0).text();
    }
  }
}
