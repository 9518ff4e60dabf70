package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.detect.Office;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BookmarksTest {
  @TempDir Path home;

  /** Page 0 makes one that only groups others. */
  private static PDOutlineItem add(PDDocument pdf, PDOutlineNode parent, String title, int page) {
    PDOutlineItem item = new PDOutlineItem();
    item.setTitle(title);
    if (page > 0) {
      item.setDestination(pdf.getPage(page - 1));
    }
    parent.addLast(item);
    return item;
  }

  private Cli.Result split(
      List<Sheet> sheets, BiConsumer<PDDocument, PDOutlineNode> marks, String... options)
      throws IOException {
    try (PDDocument pdf = Loader.loadPDF(Paper.digital(sheets))) {
      pdf.getDocumentCatalog().setDocumentOutline(new PDDocumentOutline());
      marks.accept(pdf, pdf.getDocumentCatalog().getDocumentOutline());
      Paper.save(home.resolve("in.pdf"), Paper.bytes(pdf));
    }
    return Cli.split(home, "in.pdf", options);
  }

  private List<String> outlines(Cli.Result result) throws IOException {
    List<String> outlines = new ArrayList<>();
    for (JsonNode document : result.json().get("documents")) {
      try (PDDocument pdf = Loader.loadPDF(home.resolve(document.get("file").asText()).toFile())) {
        outlines.add(told(pdf, pdf.getDocumentCatalog().getDocumentOutline()));
      }
    }
    return outlines;
  }

  private static String told(PDDocument pdf, PDOutlineNode parent) throws IOException {
    List<String> told = new ArrayList<>();
    for (PDOutlineItem item : parent.children()) {
      PDPage page = item.findDestinationPage(pdf);
      told.add(
          item.getTitle()
              + (page == null ? "" : " " + (pdf.getPages().indexOf(page) + 1))
              + (item.hasChildren() ? " " + told(pdf, item) : ""));
    }
    return told.toString();
  }

  @Test
  void topLevelBookmarksCutAndNameTheParts() throws IOException {
    Cli.Result result =
        split(
            Office.letter("Mr Achebe", "3 June 2026", 6),
            (pdf, root) -> {
              add(pdf, add(pdf, root, "North farm.pdf", 1), "Fences", 2);
              add(pdf, root, "../Moor farm", 5);
              add(pdf, add(pdf, root, "Mill farm", 0), "Barn", 3);
            },
            "--set",
            "bookmarks=true",
            "--set",
            "filename_template={bookmark}.pdf");

    assertThat(result.ranges()).containsExactly("1-2", "3-4", "5-6");
    assertThat(result.json().get("confidence").asDouble()).isEqualTo(1);
    List<Path> files =
        result
            .json()
            .get("documents")
            .valueStream()
            .map(each -> Path.of(each.get("file").asText()))
            .toList();
    assertThat(files).extracting(Path::getParent).containsOnly(files.get(0).getParent());
    assertThat(files.get(0)).hasFileName("north-farm.pdf");
    assertThat(outlines(result))
        .containsExactly(
            "[North farm.pdf 1 [Fences 2]]", "[Mill farm [Barn 1]]", "[../Moor farm 1]");
    assertThat(result.out()).doesNotContain("not kept");
  }

  @Test
  void unaskedTheyCutNothingAndNoPartLearnsOfAnother() throws IOException {
    Cli.Result result =
        split(
            Invoices.batch(2, 1),
            (pdf, root) -> {
              PDOutlineItem first = add(pdf, root, "First", 1);
              add(pdf, first, "Third", 3);
              add(pdf, root, "Second", 2).getCOSObject().setItem(COSName.NEXT, first);
            });

    assertThat(result.ranges()).containsExactly("1-2", "3-3");
    assertThat(outlines(result)).containsExactly("[First 1, Second 2]", "[Third 1]");
  }

  @Test
  void oneBookmarkOverTheWholeFileLeavesItToTheDetector() throws IOException {
    assertThat(
            split(
                    Invoices.batch(2, 1),
                    (pdf, root) -> add(pdf, root, "Scan", 1),
                    "--set",
                    "bookmarks=true")
                .ranges())
        .containsExactly("1-2", "3-3");
  }

  @Test
  void aBookmarkOnABlankPageTakesThatPageAlong() throws IOException {
    List<Sheet> sheets =
        Office.stack(Office.invoice("A-1", 1), List.of(new Sheet()), Office.invoice("A-2", 1));

    assertThat(
            split(sheets, (pdf, root) -> add(pdf, root, "Second", 2), "--set", "bookmarks=true")
                .ranges())
        .containsExactly("1-1", "2-3");
  }
}
