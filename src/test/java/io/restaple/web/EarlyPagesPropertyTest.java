package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.channel.Scans;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/**
 * Random doubts, decisions and reopenings through the real service; {@code -Dearly.runs=300} runs
 * more.
 */
class EarlyPagesPropertyTest extends Served {
  private static final int RUNS = Integer.getInteger("early.runs", 14);

  /** What a program that collects the output at once has had. */
  private static final class Receiver {
    private final Path folder;
    private final Map<String, String> files = new HashMap<>();

    Receiver(Path folder) {
      this.folder = folder;
    }

    void collect() throws IOException {
      for (Path file : Scans.files(folder)) {
        assertThat(files.put(folder.relativize(file).toString(), Scans.read(file)))
            .as("%s came twice", file)
            .isNull();
        Files.delete(file);
      }
    }
  }

  @Test
  void everyPageIsDeliveredExactlyOnceOrRejected() throws IOException {
    service.channel(
        "post",
        "upload",
        Scans.EARLY,
        "output_subdir=post",
        "filename_template={doc_index}.pdf",
        "write_metadata_json=false");
    int early = 0;
    for (int seed = 0; seed < RUNS; seed++) {
      Random random = new Random(seed * 7919L);
      List<String> labels = new ArrayList<>();
      UUID job = service.upload("post", seed + ".pdf", stack(random, labels));
      Receiver receiver = new Receiver(home.resolve("output/post"));
      settle(job, receiver);
      early += service.job(job).status() == JobStatus.REVIEW && !receiver.files.isEmpty() ? 1 : 0;
      for (int round = random.nextInt(3); round >= 0; round--) {
        if (service.job(job).status() != JobStatus.REVIEW) {
          api.post("/jobs/" + job + "/reopen", null).expect(200);
        }
        decide("/review/" + api.read("/jobs/" + job).get("review_id").asText(), random);
        settle(job, receiver);
        assertEachPageOnce(job, receiver, labels, "seed " + seed);
      }
    }
    assertThat(early).as("runs with an early part").isGreaterThan(RUNS / 3);
  }

  /** Invoices, of which some lack their date and some a page. */
  private static byte[] stack(Random random, List<String> labels) {
    List<Sheet> sheets = new ArrayList<>();
    for (int number = 100, last = 103 + random.nextInt(4); number < last; number++) {
      int pages = 1 + random.nextInt(3);
      List<Sheet> invoice =
          random.nextInt(4) == 0
              ? Invoices.undated("INV-" + number, pages)
              : Invoices.invoice("INV-" + number, pages);
      for (int page = 1; page <= pages; page++) {
        if (page == 1 || random.nextInt(8) > 0) {
          sheets.add(invoice.get(page - 1));
          labels.add(number + "/" + page);
        }
      }
    }
    return Paper.digital(sheets);
  }

  private static void decide(String review, Random random) {
    if (random.nextInt(4) == 0) {
      api.post(review + "/reject", "{}").expect(200);
      return;
    }
    List<List<Integer>> documents = new ArrayList<>();
    int changeOneIn = random.nextBoolean() ? 6 : Integer.MAX_VALUE;
    for (JsonNode boundary : api.read(review).get("active_boundaries")) {
      for (int i = 0; i < boundary.get("pages").size(); i++) {
        if (documents.isEmpty() || (i == 0) != (random.nextInt(changeOneIn) == 0)) {
          documents.add(new ArrayList<>());
        }
        documents.get(documents.size() - 1).add(boundary.get("pages").get(i).asInt());
      }
    }
    api.post(
            review + "/approve",
            Map.of(
                "boundaries",
                documents.stream()
                    .map(pages -> Map.of("pages", pages, "document_type", "invoice"))
                    .toList()))
        .expect(200);
  }

  private static void settle(UUID job, Receiver receiver) throws IOException {
    service
        .eventually()
        .until(
            () -> service.job(job).status(),
            status -> status.isEnd() || status == JobStatus.REVIEW);
    service.awaitJob(job, service.job(job).status());
    receiver.collect();
  }

  /** The receiver drops each file that the job says was replaced. */
  private static void assertEachPageOnce(
      UUID job, Receiver receiver, List<String> labels, String run) {
    JsonNode told = api.read("/jobs/" + job + "/documents");
    Map<String, String> valid = new HashMap<>(receiver.files);
    Api.each(told.get("replaced_files"), "name").forEach(valid::remove);
    assertThat(valid.keySet())
        .as(run)
        .containsExactlyInAnyOrderElementsOf(Api.each(told.get("files"), "name"));
    List<String> pages = new ArrayList<>();
    valid.values().forEach(content -> pages.addAll(List.of(content.split(" "))));
    if (service.job(job).status() == JobStatus.REJECTED && valid.isEmpty()) {
      return;
    }
    for (JsonNode removed : told.get("removed_pages")) {
      assertThat(service.job(job).status()).as(run).isEqualTo(JobStatus.REJECTED);
      pages.add(labels.get(removed.get("page_index").asInt()));
    }
    assertThat(pages).as(run).containsExactlyInAnyOrderElementsOf(labels);
  }
}
