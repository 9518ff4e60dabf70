package io.restaple.search;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restaple.llm.StandIn;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.web.Api;
import io.restaple.web.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Searching and asking on one kind of database, with a stand-in for both models. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class SearchContract extends IndexContract {
  private static final String QUESTION = "{'question': 'How many days of notice end the lease?'}";

  @Test
  void findsADocumentByItsNumberIssuerNameOrAnyWord() {
    JsonNode hit = find(api, "inv-1002").get(0);

    assertThat(find(api, "inv-1002")).hasSize(1);
    assertThat(hit.get("job_id").asText()).isEqualTo(invoices);
    assertThat(hit.get("document_index").asInt()).isEqualTo(1);
    assertThat(List.of(hit.get("page").asInt(), hit.get("page_in_file").asInt()))
        .containsExactly(3, 1);
    assertThat(hit.get("snippet").asText()).contains("INV-1002");
    assertThat(service.documents(UUID.fromString(invoices)).get(1))
        .hasFileName(hit.get("file").asText());
    assertThat(find(api, "INV1002")).hasSize(1);
    assertThat(find(api, "harbrook")).hasSize(2);
    assertThat(find(api, "zeppelin").at("/0/page").asInt()).isEqualTo(3);
    for (String query :
        List.of("MULLER strasse", "müller zeppelin", "chimn", "fennick", "tenancy")) {
      assertThat(Api.each(find(api, query), "job_id")).as(query).containsExactly(lease);
    }
  }

  @Test
  void aQueryIsNeverSyntax() {
    for (String query :
        List.of(
            "zeppelin OR harbrook",
            "zeppelin | harbrook",
            "zeppelin NOT harbrook",
            "terms:zeppelin",
            "*",
            "%",
            "' OR 1=1 --")) {
      assertThat(find(api, query)).as(query).isEmpty();
    }
    Random random = new Random(16);
    String signs = "\"'*^:&|!(){}<>-+\\%_;?\0 ";
    for (int i = 0; i < 20; i++) {
      String noise =
          random
              .ints(4, 0, signs.length())
              .mapToObj(at -> signs.substring(at, at + 1))
              .collect(Collectors.joining());
      assertThat(find(api, noise + "zeppelin" + noise)).as(noise).hasSize(1);
    }
    assertThat(api.get("/search").refused(422)).contains("q must");
  }

  @Test
  void filtersByChannelTypeAndDay() {
    JsonNode all = api.read("/search?q=harbrook");
    LocalDate day = LocalDate.parse(all.at("/items/0/created_at").asText().substring(0, 10));

    assertThat(
            Stream.of(
                "channel=bills",
                "channel=leases",
                "type=" + all.at("/items/0/type").asText(),
                "type=poem",
                "from=" + day + "&to=" + day,
                "from=" + day.plusDays(1),
                "to=" + day.minusDays(1),
                "limit=1&offset=1"))
        .map(filter -> api.read("/search?q=harbrook&" + filter).get("items").size())
        .containsExactly(2, 0, 2, 0, 2, 0, 0, 1);
    assertThat(api.get("/search?q=a&from=yesterday").refused(422)).contains("from must be a date");
  }

  @Test
  void anUploaderFindsOnlyTheirOwn() {
    assertThat(find(clerk, "harbrook")).hasSize(2);
    assertThat(clerk.read("/search?q=zeppelin").get("items")).isEmpty();
    assertThat(clerk.read("/search?q=cancel").get("items")).isEmpty();
    assertThat(clerk.post("/ask", "{'question': 'cancel lease'}").expect(200).get("passages"))
        .isEmpty();
    for (String path :
        List.of(
            "/pages/0/marks?q=a",
            "/pages/0/image",
            "/documents/0/markdown",
            "/documents/0/section?name=Rent",
            "/chunks/" + lease + "-1-1/image")) {
      clerk.get("/jobs/" + lease + path).expect(404);
    }
  }

  @Test
  void findsByMeaningAndByWordsAloneWhileThatIsDown() throws IOException {
    JsonNode hit = api.read("/search?q=cancel").at("/items/0");
    assertThat(hit.get("found_by").asText()).isEqualTo("meaning");
    assertThat(hit.get("snippet").asText()).contains("ninety days");
    assertThat(
            Files.readAllLines(
                service
                    .documents(UUID.fromString(lease))
                    .get(0)
                    .resolveSibling(lease + ".chunks.jsonl")))
        .allMatch(line -> line.contains("\"embedding_model\":\"topics\""))
        .filteredOn(line -> line.contains("\"embedding\":[1.0,0.0]"))
        .singleElement()
        .asString()
        .contains("Termination");

    embeds = false;
    try {
      assertThat(api.read("/search?q=zeppelin").get("items")).hasSize(1);
      assertThat(api.get("/search?q=cancel&by=meaning").refused(409)).contains("no embeddings");
    } finally {
      embeds = true;
    }
  }

  @Test
  void anAnswerKeepsOnlyTheCitationsThatHold() {
    answers("ninety DAYS of notice", "thirty days of notice");
    JsonNode reply = api.post("/ask", QUESTION).expect(200);
    assertThat(reply.get("answer").asText()).isEqualTo("Ninety days.");
    assertThat(Api.each(reply.get("citations"), "snippet"))
        .containsExactly("ninety DAYS of notice");
    assertThat(reply.at("/citations/0/file").asText() + reply.at("/citations/0/page"))
        .isEqualTo("tenancy.pdf1");

    answers("thirty days of notice", "Sweep the chimney");
    assertThat(api.post("/ask", QUESTION).expect(200).get("reason").asText())
        .contains("do not bear out");
  }

  @Test
  void theModelFindsASectionThatHasAnotherHeading() {
    chat = request -> StandIn.says("{\"first\": 5, \"last\": 6}");
    JsonNode section = api.read("/jobs/" + lease + "/documents/0/section?name=Cancellation");

    assertThat(section.get("found_by").asText()).isEqualTo("model");
    assertThat(section.get("text").asText()).startsWith("2. Termination").endsWith("other party.");
  }

  @Test
  void findsANumberWithOrWithoutItsSpacesAndMarksAllOfIt() {
    service.channel("notes", "upload", "pages_per_document=1");
    String job =
        split(
            api,
            "notes",
            Paper.digital(
                List.of(
                    new Sheet()
                        .text(
                            50,
                            100,
                            11,
                            "Frau Krüger pays the fee for the garden to IBAN DE89 3704 0044 0532 0130 00 in spring.")
                        .text(50, 140, 11, "Telefon 030 5550 1234."))));

    for (String query :
        List.of(
            "DE89370400440532013000",
            "de89 3704 0044 0532 0130 00",
            "03055501234",
            "030/55501234",
            "Krueger")) {
      assertThat(Api.each(find(api, query), "job_id")).as(query).containsExactly(job);
    }
    assertThat(find(api, "03055501234").at("/0/marked"))
        .map(JsonNode::asText)
        .containsExactly("030", "5550", "1234.");
    assertThat(api.read("/jobs/" + job + "/pages/0/marks?q=DE89370400440532013000").get("boxes"))
        .hasSize(6);
  }

  @Test
  void theConsoleMarksAHitOnItsPageAndAnswers() {
    try (Chromium chromium = Chromium.launch()) {
      Page page = chromium.newPage();
      List<String> faults = new ArrayList<>();
      page.onPageError(faults::add);
      page.navigate(service.uri("/#/search").toString());
      page.getByRole(AriaRole.SEARCHBOX).fill("OVENS zeppelin");
      assertThat(page.locator(".hit")).hasCount(1);
      page.getByRole(AriaRole.SEARCHBOX).fill("chimney");
      assertThat(page.locator(".hit mark")).hasText("chimney");
      assertThat(page.locator(".hit")).containsText("<b>ovens</b>");
      var mark = page.locator(".found").boundingBox();
      var sheet = page.getByAltText("Page 2").boundingBox();
      assertThat((mark.x - sheet.x) / sheet.width * 595).isBetween(100.0, 115.0);
      assertThat((mark.y - sheet.y) / sheet.height * 842).isBetween(108.0, 116.0);

      answers("ninety days", "no such words");
      page.getByRole(AriaRole.SEARCHBOX).fill("How many days of notice end the lease?");
      page.keyboard().press("Enter");
      assertThat(page.locator(".answer")).hasText("Ninety days.");
      assertThat(page.locator(".hit[aria-current]")).containsText("tenancy.pdf");
      assertThat(page.getByAltText("Page 1")).isVisible();
      assertThat(page.locator(".found")).hasCount(1);

      page.setViewportSize(390, 700);
      page.getByRole(AriaRole.SEARCHBOX).fill("harbrook");
      page.locator(".hit", new Page.LocatorOptions().setHasText("INV-1002")).first().click();
      assertThat(page.locator(".found").first()).isInViewport();
      assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
      page.getByLabel("Type").fill("poem");
      page.keyboard().press("Enter");
      assertThat(page.getByText("No document matches")).isVisible();
      assertThat(faults).isEmpty();
    }
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void anOutageOpensTheBreakerAndLeavesThePassages() {
    chat = request -> StandIn.error(500, "down");
    List<JsonNode> replies =
        Stream.generate(() -> api.post("/ask", QUESTION).expect(200)).limit(6).toList();

    assertThat(replies)
        .allMatch(reply -> reply.get("answer").isNull() && !reply.get("passages").isEmpty());
    assertThat(replies.get(5).get("reason").asText()).contains("circuit breaker");
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void retentionAndClearingRemoveTheText() throws IOException {
    Jdbi jdbi = service.service().database().jdbi();
    jdbi.useHandle(h -> h.execute("UPDATE jobs SET updated_at = 0 WHERE id = ?", lease));
    service.service().retention().expire();
    assertThat(find(api, "zeppelin")).isEmpty();
    assertThat(find(clerk, "harbrook")).hasSize(2);

    api.delete("/jobs").expect(200);
    for (String table : List.of("jobs", "documents", "passages", "words", "vectors")) {
      int rows =
          jdbi.withHandle(
              h -> h.select("SELECT COUNT(*) FROM search_" + table).mapTo(int.class).one());
      assertThat(rows).as(table).isZero();
    }
  }

  /** Cites the first passage twice, and one that there is not. */
  private void answers(String one, String other) {
    String reply =
        "{'answer': 'Ninety days.', 'citations': [{'passage': 1, 'quote': '%s'}, {'passage': 1, 'quote': '%s'}, {'passage': 99, 'quote': 'lease'}]}"
            .formatted(one, other);
    chat = request -> StandIn.says(reply);
  }
}
