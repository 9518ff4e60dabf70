package io.restaple.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.restaple.web.Api.ranges;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reviewing by answering questions, on the stage and in the grid. */
class QuestionsBrowserTest extends Browsing {
  /** Sets the stored confidences, so that the doubts do not depend on the trained detector. */
  private static String reviewWithDoubts(
      String channel, Map<Integer, Double> confidenceByPage, int... pageCounts) {
    String review = api.review(channel, pageCounts);
    String job = api.read(review).get("job_id").asText();
    service
        .service()
        .database()
        .jdbi()
        .useHandle(
            h -> {
              String stored =
                  h.select("SELECT proposed FROM outcomes WHERE job_id = ?", job)
                      .mapTo(String.class)
                      .one();
              JsonNode outcome = parse(stored);
              for (JsonNode verdict : outcome.findValue("verdicts")) {
                ((ObjectNode) verdict)
                    .put(
                        "confidence",
                        confidenceByPage.getOrDefault(verdict.get("page").asInt(), 1.0));
              }
              h.execute(
                  "UPDATE outcomes SET proposed = ? WHERE job_id = ?", outcome.toString(), job);
            });
    return review;
  }

  private static JsonNode parse(String json) {
    try {
      return Api.JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until a question about a cut is asked and can be answered. */
  private void asked(int number) {
    see("Does page " + number + " start a new document?");
    assertThat(button("New document")).isEnabled();
  }

  @Test
  void questionsComeInPageOrderTakeOneKeyEachAndLeadIntoTheNextBatch() {
    service.channel("desk", "upload", "confidence_threshold=1");
    String first = reviewWithDoubts("desk", Map.of(2, 0.7, 3, 0.6, 5, 0.55), 2, 2, 2);
    reviewWithDoubts("desk", Map.of(4, 0.6), 3, 1);
    go(first + "?channel=desk");

    asked(2);
    assertThat(page.locator(".asking")).containsText("leans to the same document");
    assertThat(page.locator(".bar.question")).not().containsText("%");
    assertFitsAPhone("question");
    press("2");
    asked(3);
    press("Enter");
    asked(5);
    press("z");
    asked(3);
    assertThat(page.locator(".flag.open")).hasCount(2);
    press("Enter");
    asked(5);
    press("1");
    see("That was the last question");
    press("Enter");

    asked(4);
    assertThat(ranges(api.read(first).get("active_boundaries")))
        .containsExactly("0-0", "1-1", "2-5");
    assertThat(api.read(first).get("status").asText()).isEqualTo("approved");
  }

  @Test
  void answersOutliveAReloadAndApprovalLeadsToThoseThatAreLeft() {
    String review = reviewWithDoubts("checked", Map.of(2, 0.7, 5, 0.55), 2, 2, 2);
    go(review);
    asked(2);
    press("Enter");
    see("Draft saved");

    page.reload();
    asked(5);
    press("Home", "a");
    see("This batch has 1 question left");
    press("Enter");

    asked(5);
    assertThat(api.read(review).get("status").asText()).isEqualTo("pending");
  }

  @Test
  void aQuestionIsNotAnsweredBeforeItsPagesAreDrawn() {
    String review = reviewWithDoubts("checked", Map.of(2, 0.7, 3, 0.7), 2, 1);
    List<Route> held = new ArrayList<>();
    page.route("**/pages/*/image", held::add);
    go(review);
    see("Question 1 of 2");

    press("Enter", "2");

    assertThat(page.locator(".flag.open")).hasCount(2);
    see("3 pages · 2 documents");
  }

  @Test
  void theGridShowsHeldPagesAsHeadsAndAcceptsOnlyWhatIsOnTheScreen() {
    int[] pairs = IntStream.generate(() -> 2).limit(12).toArray();
    go(reviewWithDoubts("checked", Map.of(3, 0.6, 4, 0.6, 13, 0.6, 22, 0.6), pairs));
    asked(3);

    press("h", "+", "+");
    see("Only held pages (10)");
    see("Accept all 2 on this screen");
    assertThat(page.locator(".cell .folio")).containsText(new String[] {"4", "11"});
    assertThat(page.locator(".thumb[data-index='4']")).hasCount(0);
    assertThat(page.locator(".thumb[data-index='2'] .paper").boundingBox().width)
        .isGreaterThan(450);
    press("Enter");

    see("2 questions left");
    assertThat(button("Page 13, document 7, to be answered")).isInViewport();
    assertFitsAPhone("grid");
  }

  @Test
  void approvalAsksAboutAMissingRequiredFieldAndEnterLeadsToIt() {
    service.channel("strict", "upload", "required_fields=iban");
    String review = api.review("strict", 1);
    go(review);
    see("What is this document's iban?");
    assertThat(button("Go on")).isEnabled();

    press("Enter", "Enter");
    see("Document 1, page 1: Iban");
    assertThat(button("Fill them in")).isFocused();
    press("Enter");
    assertThat(named(AriaRole.TEXTBOX, "Iban")).isFocused();
    page.keyboard().type("GB82WEST12345698765432");
    press("Enter", "a");

    see("1 document written");
  }
}
