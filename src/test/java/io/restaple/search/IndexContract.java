package io.restaple.search;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import io.restaple.job.JobStatus;
import io.restaple.paper.Paper;
import io.restaple.paper.Post;
import io.restaple.paper.Sheet;
import io.restaple.web.Api;
import io.restaple.web.Chromium;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;

/** What gets into the search index, and when, on one kind of database. */
abstract class IndexContract extends SearchFixture {
  @Test
  void aFullIndexReadsTheBodyOfAScanAndAnotherDoesNot() {
    byte[] scan = scannedLetter("Oakmere Council", "The heron nests by the weir");
    for (String index : List.of("off", "read", "full")) {
      service.channel(index, "upload", "index=" + index, "pages_per_document=1");
      split(api, index, scan);
    }

    assertThat(Api.each(find(api, "oakmere"), "channel_name"))
        .containsExactlyInAnyOrder("read", "full");
    assertThat(Api.each(find(api, "heron"), "channel_name")).containsExactly("full");

    String partly = "/search?q=heron&channel=";
    assertThat(Stream.of("read", "full", "bills", ""))
        .map(channel -> api.read(partly + channel).get("documents_partly_read").asInt())
        .containsExactly(1, 0, 0, 1);
    assertThat(clerk.read(partly).get("documents_partly_read").asInt()).isZero();
    assertThat(clerk.post("/search/read", "{}").expect(200).get("jobs_queued").asInt()).isZero();
    assertThat(api.post("/search/read?channel=full", "{}").expect(200).get("jobs_queued").asInt())
        .isZero();
    assertThat(api.post("/search/read", "{}").expect(200).get("jobs_queued").asInt()).isOne();
    awaitIndex();
    assertThat(Api.each(find(api, "heron"), "channel_name"))
        .containsExactlyInAnyOrder("read", "full");
    assertThat(api.read(partly).get("documents_partly_read").asInt()).isZero();
  }

  @Test
  void wordsAreStoredWhileTheEmbeddingModelIsDownAndATextThatItRefusesIsShortened() {
    service.channel("long", "upload", "index=full", "pages_per_document=1");
    embeds = false;
    try {
      api.split(
          "long",
          "scan.pdf",
          scannedLetter("Fernhollow Trust", "The otter sleeps by the weir"),
          JobStatus.AUTO_SPLIT);
      service.eventually().until(() -> find(api, "otter").size() == 1);
      longestText = 100;
      embeds = true;
      awaitIndex();
      assertThat(refused).hasPositiveValue();
      assertThat(api.read("/search?q=river&by=meaning&channel=long").get("items")).hasSize(1);
    } finally {
      embeds = true;
      longestText = Integer.MAX_VALUE;
    }
  }

  @Test
  void anIndexOfAnOlderEditionIsRenewedWithTheVectorsThatItHas() {
    Jdbi jdbi = service.service().database().jdbi();
    jdbi.useHandle(
        h -> {
          h.execute("UPDATE search_jobs SET edition = 0 WHERE job_id = ?", lease);
          h.execute("UPDATE search_documents SET type = 'stale' WHERE job_id = ?", lease);
        });
    embeds = false;
    try {
      new Coverage(jdbi, Clock.systemUTC()).renew(Optional.of("topics"));
      awaitIndex();
    } finally {
      embeds = true;
    }

    assertThat(api.read("/search?q=cancel").at("/items/0/type").asText())
        .isNotEmpty()
        .isNotEqualTo("stale");
  }

  @Test
  void theConsoleSaysWhatWasNotReadAndReadsIt() {
    service.channel("glanced", "upload", "pages_per_document=1");
    split(api, "glanced", scannedLetter("Larchfield Estate", "The badger digs by the weir"));
    try (Chromium chromium = Chromium.launch()) {
      Page page = chromium.newPage();
      page.navigate(service.uri("/#/search?q=badger&channel=glanced").toString());
      assertThat(page.getByText("Of 1 scanned document, only the top")).isVisible();
      page.screenshot(
          new Page.ScreenshotOptions().setPath(Path.of("target/screens/search-partly-read.png")));
      page.getByText("Read the rest").click();
      assertThat(page.locator(".hit mark")).hasText("badger");
      assertThat(page.getByText("Read the rest")).hasCount(0);
    } finally {
      api.post("/search/read", "{}").expect(200);
      awaitIndex();
    }
  }

  @Test
  void theIndexFollowsAReview() {
    service.channel("checked", "upload", "confidence_threshold=1", "pages_per_document=1");
    String review = reviewOfDockets();
    String query = "/search?q=weighbridge&channel=checked";
    awaitIndex();
    assertThat(Api.each(api.read(query).get("items"), "file")).containsExactly("null", "null");

    api.put(review + "/boundaries", "{'boundaries': [{'start_page': 0, 'end_page': 1}]}");
    api.post(review + "/approve", "{}").expect(200);
    api.post(reviewOfDockets() + "/reject", "{}").expect(200);
    awaitIndex();
    assertThat(Api.each(api.read(query).get("items"), "file"))
        .singleElement()
        .asString()
        .endsWith(".pdf");
  }

  /** No invoices, since other tests count those in all channels. */
  private String reviewOfDockets() {
    return "/review/"
        + api.split(
                "checked",
                "scan.pdf",
                Post.of(
                    Post.docket("Stanmoor", "DOCKET", 1, 1),
                    Post.docket("Stanmoor", "DOCKET", 2, 1)),
                JobStatus.REVIEW)
            .get("review_id")
            .asText();
  }

  private static byte[] scannedLetter(String head, String inTheBody) {
    Sheet letter = new Sheet().bold(50, 60, 16, head);
    for (int line = 0; line < 24; line++) {
      letter.text(50, 130 + 26 * line, 11, line == 14 ? inTheBody : "Notes on the river walk");
    }
    return Paper.scanned(List.of(letter));
  }
}
