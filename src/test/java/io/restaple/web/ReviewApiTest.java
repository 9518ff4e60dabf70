package io.restaple.web;

import static io.restaple.web.Api.each;
import static io.restaple.web.Api.ranges;
import static io.restaple.web.Api.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.junit.jupiter.api.Test;

class ReviewApiTest extends Served {
  private static List<Integer> pageCounts(JsonNode paths) {
    return texts(paths).stream().map(path -> Paper.pageTexts(Path.of(path)).size()).toList();
  }

  private static JsonNode jobOf(String review) {
    return api.read("/jobs/" + api.read(review).get("job_id").asText());
  }

  @Test
  void nothingIsWrittenUntilApprovalAndThenTheCorrectionIs() {
    service.channel("quiet", "upload", "confidence_threshold=1", "output_subdir=quiet");
    String review = api.review("quiet", 2, 1, 2);
    JsonNode proposed = api.read(review);
    assertThat(ranges(proposed.get("active_boundaries"))).containsExactly("0-1", "2-2", "3-4");
    assertThat(each(proposed.at("/proposed_boundaries/2/page_results"), "page_index"))
        .containsExactly("3", "4");
    assertThat(proposed.get("adjusted_boundaries").isNull()).isTrue();

    JsonNode adjusted =
        api.put(
                review + "/boundaries",
                "{'boundaries': [{'start_page': 0, 'end_page': 2, 'document_type': 'Credit Note'},"
                    + " {'start_page': 3, 'end_page': 4, 'document_type': 'invoice'}]}")
            .expect(200);
    assertThat(ranges(adjusted.get("active_boundaries"))).containsExactly("0-2", "3-4");
    assertThat(adjusted.get("proposed_boundaries")).isEqualTo(proposed.get("proposed_boundaries"));
    assertThat(home.resolve("output/quiet")).doesNotExist();

    JsonNode approved = api.post(review + "/approve", "{'notes': 'one file'}").expect(200);
    assertThat(pageCounts(approved.get("output_paths"))).containsExactly(3, 2);
    assertThat(approved.at("/output_paths/0").asText()).endsWith("_credit_note_001.pdf");
    assertThat(jobOf(review).get("status").asText()).isEqualTo("approved");
    JsonNode record = api.read(review);
    assertThat(record.get("notes").asText()).isEqualTo("one file");
    assertThat(each(record.get("history"), "action")).containsExactly("adjusted", "approved");
    assertThat(texts(record.get("changes")))
        .containsExactly(
            "changed the type at page 1 from invoice to credit_note",
            "removed the cut before page 3");
  }

  @Test
  void anAnswerCanBeSentBackAndAnEmptyListRestoresTheProposal() {
    String review = api.review("checked", 2, 1);
    JsonNode proposed = api.read(review).get("active_boundaries");

    JsonNode same = api.put(review + "/boundaries", Map.of("boundaries", proposed)).expect(200);
    assertThat(same.get("adjusted_boundaries")).isEqualTo(proposed);
    assertThat(same.get("changes")).isEmpty();
    assertThat(
            api.put(review + "/boundaries", "{'boundaries': []}")
                .expect(200)
                .get("adjusted_boundaries")
                .isNull())
        .isTrue();
  }

  @Test
  void aSplitThatWouldLoseOrDoubleAPageIsRefused() {
    String review = api.review("checked", 2, 1);
    String whole = "'boundaries': [{'start_page': 0, 'end_page': 2}]";
    Map<String, String> mistakes = new LinkedHashMap<>();
    mistakes.put("{'boundaries': [{'start_page': 0, 'end_page': 1}]}", "page 3 is in no document");
    mistakes.put(
        "{'boundaries': [{'start_page': 0, 'end_page': 1}, {'start_page': 1, 'end_page': 2}]}",
        "page 2 is in two");
    mistakes.put(
        "{'boundaries': [{'start_page': 0, 'end_page': 3}]}", "end_page must be from 0 to 2");
    mistakes.put(
        "{'boundaries': [{'start_page': -1, 'end_page': 2}]}", "start_page must be from 0 to 2");
    mistakes.put("{'boundaries': [{'start_page': 2, 'end_page': 0}]}", "ends before it starts");
    mistakes.put("{'boundaries': [{'end_page': 2}]}", "start_page is missing");
    mistakes.put(
        "{'boundaries': [{'start_page': 0.5, 'end_page': 2}]}", "boundaries[0].start_page");
    mistakes.put("{'boundaries': [null]}", "a boundary is missing");
    mistakes.put(
        "{" + whole + ", 'rotations': [{'page_index': 0, 'degrees': 45}]}", "multiple of 90");
    mistakes.put("{" + whole + ", 'removed_pages': [{'page_index': 7}]}", "page_index must be");
    mistakes.put("{'boundaries': ", "not valid JSON");
    mistakes.put(
        "{'boundaries': [], 'removed_pages': [{'page_index': 0}, {'page_index': 1}, {'page_index': 2}]}",
        "no page is left");
    mistakes.put("[]", "must be a JSON object");
    mistakes.forEach(
        (body, cause) -> {
          assertThat(api.put(review + "/boundaries", body).refused(422)).contains(cause);
          assertThat(api.post(review + "/approve", body).refused(422)).contains(cause);
        });
    api.put(review + "/boundaries", "{}").expect(422);

    assertThat(api.read(review).get("history")).isEmpty();
    assertThat(jobOf(review).get("status").asText()).isEqualTo("review");
  }

  @Test
  void removedAndTurnedPagesAreWrittenSoAndSurviveAClientThatKnowsNeither() throws IOException {
    String review = api.review("checked", 3);
    String whole = "'boundaries': [{'start_page': 0, 'end_page': 2}]";
    api.put(
            review + "/boundaries",
            "{"
                + whole
                + ", 'removed_pages': [{'page_index': 1}], 'rotations': [{'page_index': 2, 'degrees': -90}]}")
        .expect(200);

    JsonNode approved = api.post(review + "/approve", "{" + whole + "}").expect(200);

    try (PDDocument written = Loader.loadPDF(new File(approved.at("/output_paths/0").asText()))) {
      assertThat(written.getPages()).extracting(PDPage::getRotation).containsExactly(0, 270);
    }
  }

  @Test
  void ofManyApprovalsAtOnceOneWinsAndOnlyItsSplitIsWritten() throws IOException {
    service.channel(
        "raced",
        "upload",
        "confidence_threshold=1",
        "output_subdir=raced",
        "write_metadata_json=false");
    String review = api.review("raced", 2);
    ExecutorService pool = Executors.newFixedThreadPool(6);
    List<CompletableFuture<Api.Reply>> calls = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      String body =
          "{'boundaries': [{'start_page': 0, 'end_page': 1, 'document_type': 'type" + i + "'}]}";
      calls.add(CompletableFuture.supplyAsync(() -> api.post(review + "/approve", body), pool));
    }
    List<Integer> statuses = calls.stream().map(call -> call.join().status()).toList();
    pool.shutdown();

    assertThat(statuses).containsExactlyInAnyOrder(200, 409, 409, 409, 409, 409);
    try (Stream<Path> written = Files.list(home.resolve("output/raced"))) {
      assertThat(written).singleElement().asString().contains("type" + statuses.indexOf(200));
    }
  }

  @Test
  void aRejectionIsFinal() {
    String review = api.review("checked", 1);

    assertThat(api.post(review + "/reject", null).expect(200).get("status").asText())
        .isEqualTo("rejected");

    assertThat(api.post(review + "/approve", "{}").refused(409)).contains("rejected by local");
    api.post(review + "/reject", "{}").expect(409);
    api.put(review + "/boundaries", "{'boundaries': []}").expect(409);
    JsonNode job = jobOf(review);
    assertThat(job.get("status").asText()).isEqualTo("rejected");
    assertThat(job.get("output_paths")).isEmpty();
    api.post("/jobs/" + job.get("job_id").asText() + "/retry", null).expect(409);
  }

  @Test
  void theListShowsPendingReviewsUnlessAskedOtherwise() {
    service.channel("queued", "upload", "confidence_threshold=0");
    List<String> ids =
        Stream.generate(() -> api.review("queued", 1).substring("/review/".length()))
            .limit(3)
            .toList();
    api.post("/review/" + ids.get(1) + "/reject", "{}");
    Function<String, List<String>> listed =
        query -> each(api.read("/review?channel=queued" + query).get("items"), "review_id");

    assertThat(listed.apply("")).containsExactly(ids.get(2), ids.get(0));
    assertThat(listed.apply("&status=")).containsExactly(ids.get(2), ids.get(1), ids.get(0));
    assertThat(listed.apply("&status=rejected")).containsExactly(ids.get(1));
    assertThat(listed.apply("&order=oldest&limit=1")).containsExactly(ids.get(0));
    api.get("/review/" + UUID.randomUUID()).expect(404);
    api.get("/review/7").expect(404);
  }

  @Test
  void pagesAreDrawnByIndexUntilTheOriginalIsGone() throws IOException {
    List<Sheet> sheets =
        List.of(Invoices.invoice("A-1", 1).get(0), new Sheet().box(0, 0, 595, 842, 0));
    JsonNode job = api.split("checked", "dark.pdf", Paper.digital(sheets), JobStatus.REVIEW);
    String review = "/review/" + job.get("review_id").asText();

    BufferedImage first =
        ImageIO.read(new ByteArrayInputStream(api.get(review + "/pages/0/image").bytes()));
    BufferedImage second =
        ImageIO.read(new ByteArrayInputStream(api.get(review + "/pages/1/thumbnail").bytes()));
    assertThat(first.getWidth()).isBetween(1235, 1245);
    assertThat(first.getRGB(5, 5) & 0xFF).isGreaterThan(240);
    assertThat(second.getWidth()).isBetween(410, 416);
    assertThat(second.getRGB(50, 50) & 0xFF).isLessThan(15);
    api.get(review + "/pages/2/image").expect(404);
    Files.delete(Path.of(api.read(review).get("source_path").asText()));
    api.get(review + "/pages/0/image").expect(410);
  }

  @Test
  void aMissingRequiredFieldMakesItsDocumentADoubt() {
    service.channel("strict", "upload", "required_fields=order", "field.order.pattern=(INV-1001)");

    JsonNode review = api.read(api.review("strict", 2, 1));

    assertThat(texts(review.get("doubtful_pages"))).containsExactly("2");
    assertThat(review.at("/pages/2/reasoning").asText()).contains("required field order");
    assertThat(texts(review.at("/required_fields/invoice"))).containsExactly("order");
  }

  @Test
  void aReviewOutlivesItsChannel() {
    service.channel("brief", "upload", "confidence_threshold=1");
    String review = api.review("brief", 2);
    api.delete("/channels/brief").expect(204);

    api.get(review + "/pages/1/thumbnail").expect(200);
    assertThat(pageCounts(api.post(review + "/approve", "{}").expect(200).get("output_paths")))
        .containsExactly(2);
  }

  @Test
  void fieldsFollowACutAndACorrectionNamesTheFile() {
    service.channel(
        "named",
        "upload",
        "confidence_threshold=1",
        "filename_template={number}.pdf",
        "pages_per_document=2");
    String review = api.review("named", 1, 1);
    JsonNode number = api.read(review).at("/active_boundaries/0/fields/number");
    assertThat(number.get("value").asText()).isEqualTo("INV-1001");
    assertThat(number.get("page_index").asInt(-1)).isZero();
    assertThat(number.at("/box/left").asDouble()).isBetween(0.7, 0.85);

    api.put(
            review + "/boundaries",
            "{'boundaries': [{'start_page': 0, 'end_page': 0, 'document_type': 'invoice',"
                + " 'fields': {'number': {'value': 'X-77', 'corrected': true}}},"
                + " {'start_page': 1, 'end_page': 1, 'document_type': 'invoice'}]}")
        .expect(200);

    JsonNode read = api.post(review + "/fields", null).expect(200);
    assertThat(read.at("/boundaries/1/fields/number/value").asText()).isEqualTo("INV-1002");
    assertThat(texts(api.post(review + "/approve", "{}").expect(200).get("output_paths")))
        .map(path -> Path.of(path).getFileName().toString())
        .containsExactly("X-77.pdf", "INV-1002.pdf");
    assertThat(texts(api.read(review).get("changes"))).contains("corrected number at page 1");
  }
}
