package io.restaple.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.restaple.web.Api.ranges;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;

class EditorBrowserTest extends Browsing {
  @Test
  void fromUploadThroughAKeyboardOnlyCorrectionToTheDownload() throws IOException {
    service.channel("pairs", "upload", "confidence_threshold=1", "pages_per_document=2");
    upload("Pairs", "morning.pdf", Paper.digital(Invoices.batch(3, 3)));
    link("Open review").press("Enter");
    see("6 pages · 3 documents");

    press("Home", "ArrowDown", "Space", "ArrowRight", "c", "ArrowRight", "Space");
    see("6 pages · 2 documents");
    press("x", "z", "t");
    page.keyboard().type("Credit note");
    press("Enter", "r", "End", "x");
    assertEveryControlIsLabelled();
    press("a");

    see("2 documents written");
    go("/upload");
    Download second = page.waitForDownload(() -> page.locator("a.download").last().press("Enter"));
    assertThat(second.suggestedFilename()).endsWith("_credit_note_002.pdf");
    assertThat(Paper.pageTexts(second.path()))
        .hasSize(2)
        .first()
        .asString()
        .contains("INV-1002", "Page 1 of 3");
    try (PDDocument written = Loader.loadPDF(second.path().toFile())) {
      assertThat(written.getPages()).extracting(PDPage::getRotation).containsExactly(0, 90);
    }
    Download first = page.waitForDownload(() -> page.locator("a.download").first().press("Enter"));
    assertThat(Paper.pageTexts(first.path()))
        .hasSize(3)
        .allMatch(text -> text.contains("INV-1001"));
    assertThat(page.waitForDownload(() -> link("Download ZIP").press("Enter")).suggestedFilename())
        .isEqualTo("morning_split.zip");
    button("Dismiss morning.pdf").press("Enter");
    assertThat(page.locator(".entries li")).hasCount(0);
  }

  @Test
  void aDraftMadeWithTheMouseIsSavedAndARejectionAsksFirst() {
    String review = api.review("checked", 2, 2);
    go(review);

    button("Cut before page 2").click();
    button("Remove page 1").click();
    see("Draft saved");
    page.reload();
    button("Page 1, left out").click();
    button("Restore page 1").click();
    service
        .eventually()
        .until(
            () ->
                ranges(api.read(review).get("active_boundaries"))
                    .equals(List.of("0-0", "1-1", "2-3")));

    button("Reject").click();
    press("Escape");
    assertThat(page.locator("dialog")).hasCount(0);
    assertThat(api.read(review).get("status").asText()).isEqualTo("pending");
    page.locator("main").press("j");
    page.keyboard().type("wrong tray");
    assertFitsAPhone("reject");
    press("Control+Enter");
    see("was rejected");
    assertThat(api.read(review).get("notes").asText()).isEqualTo("wrong tray");
    assertThat(api.read(review).get("rotations")).isEmpty();
  }

  @Test
  void approvingGoesOnToTheNextBatchAndSaysIfSomeoneWasQuicker() {
    service.channel("line", "upload", "confidence_threshold=1", "pages_per_document=1");
    api.review("line", 1);
    String second = api.review("line", 2);
    go("/review?channel=line");
    button("Start reviewing").click();
    see("1 page · 1 document");
    press("x", "a");
    see("No page is left to write");

    press("z", "a");
    see("2 pages · 2 documents");
    api.post(second + "/reject", "{}").expect(200);
    press("a");
    see("already rejected by local");
    assertThat(button("Approve")).isDisabled();
  }

  @Test
  void aFieldIsMarkedOnItsPageAndItsCorrectionNamesTheFile() {
    service.channel(
        "named",
        "upload",
        "confidence_threshold=1",
        "filename_template={number}.pdf",
        "fields=total");
    String review = api.review("named", 2);
    JsonNode box = api.read(review).at("/active_boundaries/0/fields/total/box");
    go(review);

    named(AriaRole.TEXTBOX, "Total").focus();
    seePage(2);
    BoundingBox paper = page.locator(".leaf.current .paper").boundingBox();
    BoundingBox mark = page.locator(".leaf.current .mark.active").boundingBox();
    assertThat((mark.y - paper.y) / paper.height)
        .isCloseTo(box.get("top").asDouble(), within(0.01));
    assertThat(named(AriaRole.TEXTBOX, "Number")).hasValue("INV-1001");
    named(AriaRole.TEXTBOX, "Number").fill("X-77");
    press("Enter", "a");

    see("1 document written");
    assertThat(home.resolve("output/default/X-77.pdf")).exists();
  }

  @Test
  void aTypedValueIsCheckedAndWordsOfThePageFillAField() {
    service.channel(
        "typed",
        "upload",
        "confidence_threshold=1",
        "filename_template={issuer}_{document_date}.pdf",
        "fields=total",
        "exports=documents",
        "output_subdir=typed");
    String review = api.review("typed", 1);
    go(review);
    see("harbrook-office-supplies-ltd_2026-03-14.pdf");
    Locator date = named(AriaRole.TEXTBOX, "Document date");

    date.fill("31/02/2026");
    press("Enter", "a");
    see("Document date: there is no such date as 31/02/2026");
    assertFitsAPhone("field-refused");
    date.fill("28/02/2026");
    named(AriaRole.TEXTBOX, "Total").fill("1.954,35 EUR");
    named(AriaRole.TEXTBOX, "Issuer").focus();
    assertThat(named(AriaRole.TEXTBOX, "Total")).hasValue("1954.35");
    page.locator(".word[title=Quillon]").click();
    page.locator(".word[title=Design]").click();
    assertFitsAPhone("field-picking");
    press("Enter");
    see("quillon-design_2026-02-28.pdf");
    api.put(
            review + "/boundaries",
            "{'boundaries': [{'pages': [0], 'fields': {'total': {'value': 'much', 'corrected': true}}}]}")
        .expect(422);
    press("a");

    see("1 document written");
    assertThat(home.resolve("output/typed/quillon-design_2026-02-28.pdf")).exists();
    assertThat(
            home.resolve(
                "output/typed/" + api.read(review).get("job_id").asText() + ".documents.csv"))
        .content()
        .contains("Quillon Design,INV-1001,2026-02-28,1954.35");
  }

  @Test
  void theManualsExerciseShowsADoubtAndAPageThatIsLoadingSaysSo() throws IOException {
    service.channel("exercise", "upload", "required_fields=total");
    List<Route> held = new ArrayList<>();
    page.route("**/pages/*/{image,thumbnail}", held::add);
    upload("Exercise", "batch.pdf", Files.readAllBytes(Path.of("samples/batch.pdf")));
    link("Open review").click();

    see("Question 1 of");
    see("the required field total was not found");
    see("Loading the page");
    assertFitsAPhone("loading");
    page.unrouteAll();
    page.reload();
    assertThat(button("Go on")).isEnabled();
    assertThat(page.locator(".leaf .waiting")).hasCount(0);
    assertFitsAPhone("editor");
  }

  @Test
  void aThousandPagesLoadOnlyWhatIsInView() {
    service.channel("huge", "upload", "confidence_threshold=1", "pages_per_document=4");
    String review = api.review("huge", IntStream.generate(() -> 4).limit(250).toArray());
    Set<String> pictures = ConcurrentHashMap.newKeySet();
    page.onRequest(request -> pictures.add(request.url()));
    go(review);
    see("1,000 pages · 250 documents");

    press("End", "Space");

    see("251 documents");
    assertThat(button("Page 1000, document 251")).isInViewport();
    assertThat(page.locator(".cell").count()).isLessThan(25);
    assertThat(pictures).filteredOn(url -> url.contains("/pages/")).hasSizeBetween(2, 60);
    press("g");
    assertThat(button("Page 990, document 248")).isInViewport();
    assertThat(page.locator(".cell").count()).isLessThan(80);
  }
}
