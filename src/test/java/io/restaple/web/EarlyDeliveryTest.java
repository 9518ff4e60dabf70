package io.restaple.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.channel.Scans;
import io.restaple.command.Cli;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EarlyDeliveryTest extends Served {
  /** Of four invoices, the second has no date and so waits for a review. */
  private static final byte[] BATCH =
      Paper.digital(
          Stream.of(
                  Invoices.invoice("INV-1", 2),
                  Invoices.undated("INV-2", 2),
                  Invoices.invoice("INV-3", 1),
                  Invoices.invoice("INV-4", 1))
              .flatMap(List::stream)
              .toList());

  private static final List<String> SURE = List.of("1/1 1/2", "3/1", "4/1");

  private record Held(UUID id, String job, String review, Path out) {
    List<String> names() {
      return Scans.files(out).stream()
          .map(file -> out.relativize(file).toString().replace(id.toString(), "J"))
          .toList();
    }

    JsonNode done(String revision) throws IOException {
      return Api.JSON.readTree(home.resolve("done/" + id + revision + ".done.json").toFile());
    }

    JsonNode approve(List<List<Integer>> documents) {
      List<?> boundaries =
          documents.stream()
              .map(pages -> Map.of("pages", pages, "document_type", "invoice"))
              .toList();
      JsonNode answer = api.post(review + "/approve", Map.of("boundaries", boundaries)).expect(200);
      service.awaitJob(id, JobStatus.APPROVED);
      return answer;
    }
  }

  private static Held hold(String channel, byte[] batch, Object... more) {
    service.channel(
        channel,
        "upload",
        Scans.EARLY,
        "output_subdir=" + channel,
        "filename_template=part{doc_index}.pdf",
        "write_metadata_json=false",
        "done_endpoint=folder",
        "done_endpoint.path=done",
        List.of(more));
    JsonNode job = api.split(channel, "scan.pdf", batch, JobStatus.REVIEW);
    UUID id = UUID.fromString(job.get("job_id").asText());
    return new Held(
        id,
        "/jobs/" + id,
        "/review/" + job.get("review_id").asText(),
        home.resolve("output/" + channel));
  }

  @Test
  void theSureDocumentsGoOutAtOnceAndAnApprovalAddsTheRestAndTheExports() throws IOException {
    Held held = hold("post", BATCH, "exports=documents, markdown");

    assertThat(held.names()).containsExactly("part1.pdf", "part3.pdf", "part4.pdf");
    assertThat(Scans.readAll(held.out)).isEqualTo(SURE);
    assertThat(api.read(held.job).get("output_paths")).hasSize(3);
    assertThat(Scans.read(api.get(held.job + "/outputs/1").bytes())).isEqualTo("3/1");
    api.get(held.job + "/exports/documents.csv").expect(404);
    JsonNode review = api.read(held.review);
    assertThat(review.get("delivered_documents").get(1).toString())
        .isEqualTo("{\"name\":\"part3.pdf\",\"pages\":[4]}");
    assertThat(review.get("early_pages").toString()).isEqualTo("[0,1,4,5]");
    assertThat(review.get("delivered_count").asInt()).isEqualTo(3);
    assertThat(home.resolve("done/" + held.id + ".done.json")).doesNotExist();
    Files.delete(held.out.resolve("part1.pdf"));

    JsonNode approved = api.post(held.review + "/approve", "{}").expect(200);

    assertThat(approved.get("message").asText())
        .isEqualTo("Approved, and 1 document written; 3 had gone out before.");
    assertThat(service.awaitJob(held.id, JobStatus.APPROVED).revision()).isOne();
    assertThat(held.names())
        .as("what was collected does not come again")
        .containsExactlyInAnyOrder(
            "J.documents.csv",
            "part1.J.md",
            "part2.J.md",
            "part3.J.md",
            "part4.J.md",
            "part2.pdf",
            "part3.pdf",
            "part4.pdf");
    assertThat(held.out.resolve(held.id + ".documents.csv"))
        .content()
        .contains("part1.pdf", "part2.pdf", "part4.pdf")
        .hasLineCount(5);
    assertThat(Scans.read(api.get(held.job + "/outputs/0").bytes())).isEqualTo("1/1 1/2");
    assertThat(held.done("").get("status").asText()).isEqualTo("approved");
    assertThat(Api.texts(held.done("").get("documents")))
        .containsExactly("part1.pdf", "part2.pdf", "part3.pdf", "part4.pdf");
    assertThat(held.done("").get("files")).hasSize(9);
    assertThat(api.read("/stats/quality?channel=post").at("/channels/0/documents").toString())
        .isEqualTo("{\"total\":4,\"untouched\":3,\"untouched_share\":0.75}");
  }

  @Test
  void aCutInAHeldDocumentMovesNoNameAndIsNoRevision() {
    Held held = hold("cut", BATCH);

    JsonNode approved =
        held.approve(List.of(List.of(0, 1), List.of(2), List.of(3), List.of(4), List.of(5)));

    assertThat(approved.get("revision").asInt()).isOne();
    assertThat(held.names())
        .containsExactly("part1.pdf", "part2.pdf", "part3.pdf", "part4.pdf", "part5.pdf");
    assertThat(Scans.readAll(held.out)).containsExactly("1/1 1/2", "2/1", "3/1", "4/1", "2/2");
  }

  @Test
  void changingADeliveredDocumentIsARevision() throws IOException {
    Held held = hold("revised", BATCH);

    JsonNode approved = held.approve(List.of(List.of(0, 1), List.of(2, 3), List.of(4, 5)));

    assertThat(approved.get("revision").asInt()).isEqualTo(2);
    assertThat(held.names())
        .containsExactly(
            "part1.pdf",
            "part2.pdf",
            "part3_r2.pdf",
            "superseded/part3.pdf",
            "superseded/part4.pdf");
    assertThat(held.done(".r2").get("documents")).hasSize(3);
    assertThat(
            api.read("/stats/quality?channel=revised")
                .at("/channels/0/documents/untouched")
                .asInt())
        .isOne();
  }

  @Test
  void aRejectionEndsTheJobWithWhatStaysAndCanBeTakenBack() throws IOException {
    Held held = hold("rejected", BATCH, "exports=documents");

    JsonNode rejected = api.post(held.review + "/reject", "{}").expect(200);

    assertThat(rejected.get("message").asText()).isEqualTo("Rejected. 3 documents stay delivered.");
    service.awaitJob(held.id, JobStatus.REJECTED);
    assertThat(Scans.readAll(held.out)).isEqualTo(SURE);
    assertThat(held.out.resolve(held.id + ".documents.csv")).content().hasLineCount(4);
    assertThat(held.done("").get("status").asText()).isEqualTo("rejected");
    assertThat(Api.each(api.read(held.job + "/documents").get("removed_pages"), "reason"))
        .containsExactly("rejected", "rejected");
    service
        .eventually()
        .until(
            () -> Api.each(api.read("/search?q=INV-3&channel=rejected").get("items"), "file"),
            List.of("part3.pdf")::equals);
    assertThat(Api.each(api.read("/search?q=invoice&channel=rejected").get("items"), "file"))
        .containsExactlyInAnyOrder("part1.pdf", "part3.pdf", "part4.pdf");

    api.post(held.job + "/reopen", null).expect(200);
    api.post(held.review + "/approve", "{}").expect(200);

    service.awaitJob(held.id, JobStatus.APPROVED);
    assertThat(Scans.readAll(held.out)).containsExactly("1/1 1/2", "2/1 2/2", "3/1", "4/1");
  }

  @Test
  void aStackThatWasFedBackwardsIsHeldWhole() {
    List<Sheet> sheets = new ArrayList<>(Invoices.batch(3, 2, 3));
    Collections.reverse(sheets);

    Held held = hold("backwards", Paper.digital(sheets));

    assertThat(held.names()).isEmpty();
    assertThat(api.post(held.review + "/reject", "{}").expect(200).get("output_paths")).isEmpty();
    service.awaitJob(held.id, JobStatus.REJECTED);
    assertThat(home.resolve("done/" + held.id + ".done.json"))
        .content()
        .contains("\"status\":\"rejected\"");
  }

  @Test
  void whatWentOutUnseenCanBeDrawnForASpotCheckOnceTheRestIsDecided() {
    Held held = hold("drawn", BATCH, "spot_check_percent=100");
    assertThat(api.read("/review?channel=drawn&kind=spot_check").get("items")).isEmpty();

    held.approve(List.of(List.of(0, 1), List.of(2), List.of(3), List.of(4), List.of(5)));
    assertThat(api.read(held.review).get("kind").asText()).isEqualTo("spot_check");
    assertThat(
            api.read("/stats/quality?channel=drawn").at("/channels/0/spot_checks/checked").asInt())
        .isZero();
    api.post(held.review + "/approve", "{}").expect(200);

    assertThat(api.read("/stats/quality?channel=drawn").at("/channels/0/spot_checks").toString())
        .as("the mended document was not among those that went out")
        .startsWith("{\"drawn\":1,\"checked\":1,\"wrong\":0");
    assertThat(service.job(held.id).revision()).isOne();
  }

  @Test
  void answeredQuestionsAreSavedWithTheDraftAndAreNoDecision() {
    Held held = hold("seen", BATCH);

    api.put(held.review + "/boundaries", "{'boundaries': [], 'seen_pages': [2]}").expect(200);

    assertThat(api.read(held.review).get("seen_pages").toString()).isEqualTo("[2]");
    assertThat(api.read(held.review).get("history")).isEmpty();
    api.put(held.review + "/boundaries", "{'boundaries': [], 'seen_pages': [6]}").expect(422);
  }

  @Test
  void aFailedJobIsToldOfAsDoneToo() {
    service.channel("broken", "upload", "done_endpoint=folder", "done_endpoint.path=ended");

    UUID job = service.upload("broken", "scan.pdf", "%PDF-1.4 and no more".getBytes(UTF_8));

    service.awaitJob(job, JobStatus.FAILED);
    assertThat(home.resolve("ended/" + job + ".done.json"))
        .content()
        .contains("\"status\":\"failed\"", "\"files\":[]");
  }

  @Test
  void splitPutsOnlyTheHeldFilesIntoNeedsReview(@TempDir Path folder) {
    Paper.save(folder.resolve("scan.pdf"), BATCH);

    Cli.Result result =
        Cli.run(
            folder,
            "split",
            "scan.pdf",
            "--out",
            "out",
            "--json",
            "--release",
            "documents",
            "--set",
            "required_fields=document_date");

    assertThat(result.json().get("status").asText()).isEqualTo("review");
    assertThat(Api.each(result.json().get("documents"), "held"))
        .containsExactly("false", "true", "false", "false");
    assertThat(Scans.readAll(folder.resolve("out/needs-review"))).containsExactly("2/1 2/2");
    assertThat(Scans.readAll(folder.resolve("out"))).hasSize(4);
  }
}
