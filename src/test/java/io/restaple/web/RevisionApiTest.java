package io.restaple.web;

import static io.restaple.web.Api.each;
import static io.restaple.web.Api.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.channel.server.LocalSftp;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RevisionApiTest extends Served {
  /** Three invoices of 2, 1 and 2 pages, which every channel here cuts after each second page. */
  private static final byte[] BATCH = Paper.digital(Invoices.batch(2, 1, 2));

  private static final List<String> WRONG = List.of("1001/1 1001/2", "1002/1 1003/1", "1003/2");
  private static final List<String> RIGHT = List.of("1001/1 1001/2", "1002/1", "1003/1 1003/2");
  private static final List<List<Integer>> MENDED =
      List.of(List.of(0, 1), List.of(2), List.of(3, 4));

  private static Path channel(String name, Object... more) {
    service.channel(
        name,
        "upload",
        "review=false",
        "pages_per_document=2",
        "output_subdir=" + name,
        "filename_template=part{doc_index}.pdf",
        List.of(more));
    return home.resolve("output/" + name);
  }

  private static String delivered(String channel) {
    return "/jobs/"
        + api.split(channel, "scan.pdf", BATCH, JobStatus.AUTO_SPLIT).get("job_id").asText();
  }

  private static UUID id(String job) {
    return UUID.fromString(job.substring("/jobs/".length()));
  }

  private static String reopen(String job) {
    return "/review/" + api.post(job + "/reopen", null).expect(200).get("review_id").asText();
  }

  private static JsonNode approve(String job, List<List<Integer>> documents) {
    String review = reopen(job);
    String type = api.read(review).at("/active_boundaries/0/document_type").asText();
    List<?> boundaries =
        documents.stream().map(pages -> Map.of("pages", pages, "document_type", type)).toList();
    return api.post(review + "/approve", Map.of("boundaries", boundaries)).expect(200);
  }

  private static void revise(String job, List<List<Integer>> documents) {
    approve(job, documents);
    service.awaitJob(id(job), JobStatus.APPROVED);
  }

  private static List<String> names(Path folder) {
    return Scans.files(folder).stream().map(file -> folder.relativize(file).toString()).toList();
  }

  private static List<String> served(String job) {
    return IntStream.range(0, api.read(job).get("output_paths").size())
        .mapToObj(index -> Scans.read(api.get(job + "/outputs/" + index).bytes()))
        .toList();
  }

  private static List<String> fates(String job) {
    return each(api.read(job + "/documents").get("replaced_files"), "fate");
  }

  private static JsonNode json(Path file) throws IOException {
    return Api.JSON.readTree(file.toFile());
  }

  /** Puts a revised job back to where a crash would have left it, and lets it go on. */
  private static void resume(String job, String step, String... statements) {
    service
        .service()
        .database()
        .jdbi()
        .useHandle(
            h -> {
              List.of(statements).forEach(sql -> h.execute(sql + " WHERE job_id = ?", id(job)));
              h.execute(
                  "UPDATE earlier_outputs SET fate = NULL, moved_to = NULL WHERE job_id = ? AND fate <> 'kept'",
                  id(job));
              h.execute(
                  "UPDATE jobs SET status = 'failed', failed_step = ? WHERE id = ?", step, id(job));
            });
    api.post(job + "/retry", null).expect(202);
    service.awaitJob(id(job), JobStatus.APPROVED);
  }

  @Test
  void aRevisionWritesWhatChangedPutsTheRestAwayAndTellsOfIt() throws IOException {
    Path out =
        channel(
            "mend",
            "exports=documents, markdown",
            "revision_endpoint=folder",
            "revision_endpoint.path=told");
    String job = delivered("mend");
    assertThat(api.get(job + "/original").bytes()).isEqualTo(BATCH);
    assertThat(served(job)).isEqualTo(WRONG);
    Files.delete(out.resolve("part1.pdf"));
    byte[] sidecar = Files.readAllBytes(out.resolve("part1.json"));

    JsonNode approved = approve(job, MENDED);

    assertThat(approved.get("message").asText())
        .isEqualTo("Approved as revision 2, and 2 documents written; 1 unchanged.");
    assertThat(names(out))
        .map(name -> name.replace(id(job).toString(), "J"))
        .containsExactlyInAnyOrder(
            "J.r2.documents.csv",
            "part1.json",
            "part1.J.md",
            "part2_r2.pdf",
            "part2_r2.json",
            "part2_r2.J.r2.md",
            "part3_r2.pdf",
            "part3_r2.json",
            "part3_r2.J.r2.md",
            "superseded/J.documents.csv",
            "superseded/part2.pdf",
            "superseded/part2.json",
            "superseded/part2.J.md",
            "superseded/part3.pdf",
            "superseded/part3.json",
            "superseded/part3.J.md");
    assertThat(out.resolve("part1.json")).hasBinaryContent(sidecar);
    assertThat(Scans.readAll(out.resolve("superseded"))).isEqualTo(WRONG.subList(1, 3));
    assertThat(served(job)).isEqualTo(RIGHT);
    JsonNode third = json(out.resolve("part3_r2.json"));
    assertThat(third.get("revision").asInt()).isEqualTo(2);
    assertThat(third.get("approved_by").asText()).isEqualTo("local");
    assertThat(texts(third.get("replaces"))).containsExactly("part2.pdf", "part3.pdf");
    assertThat(out.resolve(id(job) + ".r2.documents.csv"))
        .content()
        .contains(",pages,revision,replaces\r", ",1 2,2,\r", ",4 5,2,part2.pdf|part3.pdf\r")
        .isEqualTo(api.get(job + "/exports/documents.csv").text());
    service.awaitJob(id(job), JobStatus.APPROVED);
    JsonNode notice = json(home.resolve("told/" + id(job) + ".r2.revised.json"));
    assertThat(each(notice.get("added"), "file")).containsExactly("part2_r2.pdf", "part3_r2.pdf");
    assertThat(texts(notice.get("unchanged"))).containsExactly("part1.pdf");
    assertThat(each(notice.get("replaced"), "moved_to"))
        .contains("superseded/part2.pdf")
        .hasSize(7);
    service
        .eventually()
        .until(
            () -> each(api.read("/search?q=INV-1003&channel=mend").get("items"), "file"),
            List.of("part3_r2.pdf")::equals);

    revise(job, List.of(List.of(0, 1, 2), List.of(3, 4)));

    assertThat(api.read(job).get("revision").asInt()).isEqualTo(3);
    assertThat(each(api.read(job + "/documents").get("files"), "name"))
        .containsExactly("part1_r3.pdf", "part3_r2.pdf");
    assertThat(fates(job)).containsExactly("moved", "moved", "gone", "moved");
    assertThat(served(job)).containsExactly("1001/1 1001/2 1002/1", "1003/1 1003/2");
  }

  @Test
  void aFileThatWasEditedOrIsAnotherJobsStaysWhereItIs() throws IOException {
    Path out = channel("shared");
    String first = delivered("shared");
    for (Path file : Scans.files(out)) {
      Files.delete(file);
    }
    String second = delivered("shared");
    List<String> before = names(out);

    revise(first, MENDED);

    assertThat(fates(first)).containsExactly("changed", "changed");
    assertThat(names(out)).containsAll(before).noneMatch(name -> name.startsWith("superseded"));
    assertThat(served(first)).isEqualTo(RIGHT);
    assertThat(served(second)).isEqualTo(WRONG);

    Files.writeString(out.resolve("part2.pdf"), "% stamped", StandardOpenOption.APPEND);
    revise(second, MENDED);

    assertThat(fates(second)).containsExactly("changed", "moved");
    assertThat(names(out))
        .contains("part2.pdf", "part2.json", "part2_2_r2.pdf", "superseded/part3.json");
  }

  @Test
  void aBatchThatWasDeliveredByteForByteIsToldFromAnotherJobsCopy() throws IOException {
    service.channel(
        "whole",
        "upload",
        "review=false",
        "pages_per_document=5",
        "output_subdir=whole",
        "filename_template=part{doc_index}.pdf");
    Path out = home.resolve("output/whole");
    String first = delivered("whole");
    for (Path file : Scans.files(out)) {
      Files.delete(file);
    }
    String second = delivered("whole");

    revise(first, MENDED);
    assertThat(out.resolve("part1.pdf")).hasBinaryContent(BATCH);
    revise(second, MENDED);

    assertThat(out.resolve("part1.pdf")).doesNotExist();
    assertThat(out.resolve("superseded/part1.pdf")).hasBinaryContent(BATCH);
  }

  @Test
  void aRevisionThatIsInterruptedAtAnyStepEndsWithTheSameFiles() throws IOException {
    Path out = channel("crash");
    String job = delivered("crash");
    Path obstacle = Files.writeString(out.resolve("superseded"), "not a folder");

    assertThat(approve(job, MENDED).get("message").asText()).contains("will be tried again");
    Path collected = Files.move(out.resolve("part2_r2.pdf"), home.resolve("collected.pdf"));
    Files.delete(obstacle);
    service.awaitJob(id(job), JobStatus.APPROVED);

    assertThat(out.resolve("part2_r2.pdf")).as("not delivered twice").doesNotExist();
    Files.move(collected, out.resolve("part2_r2.pdf"));
    List<String> whole = names(out);
    resume(job, "send");
    assertThat(fates(job)).containsExactly("moved", "moved");
    Files.move(out.resolve("superseded/part3.pdf"), out.resolve("part3.pdf"));
    Files.delete(out.resolve("part3_r2.json"));
    resume(job, "write", "DELETE FROM outputs");
    assertThat(names(out)).isEqualTo(whole);
    resume(job, "extract", "DELETE FROM outputs", "UPDATE outcomes SET decided = NULL");
    assertThat(names(out)).isEqualTo(whole);
    assertThat(served(job)).isEqualTo(RIGHT);
  }

  @Test
  void onSftpAndInS3ReplacedFilesMoveToo(@TempDir Path folder) throws IOException {
    Files.writeString(home.resolve(".env"), "SFTP_PASSWORD='" + LocalSftp.PASSWORD + "'\n");
    Path remote = Files.createDirectories(folder.resolve("sftp/out"));
    List<String> expected =
        List.of(
            "part1.json",
            "part1.pdf",
            "part2.json",
            "part2.pdf",
            "part2_r2.json",
            "part2_r2.pdf",
            "part3_r2.json",
            "part3_r2.pdf",
            "superseded/part3.json",
            "superseded/part3.pdf");
    try (LocalSftp sftp = new LocalSftp(folder.resolve("sftp"));
        LocalS3 s3 = new LocalS3(folder.resolve("s3"), "done")) {
      channel("far", "output=sftp", sftp.parameters("output.", "out"));
      channel("cloud", "output=s3", s3.parameters("output.", "done", "out/"));
      List<String> jobs = List.of(delivered("far"), delivered("cloud"));
      Files.writeString(remote.resolve("part2.pdf"), "edited");
      s3.put("done", "out/part2.pdf", new byte[] {1});

      for (String job : jobs) {
        revise(job, MENDED);
        assertThat(fates(job)).containsExactly("changed", "moved");
        resume(job, "send");
        assertThat(fates(job)).containsExactly("changed", "moved");
        assertThat(served(job)).isEqualTo(RIGHT);
      }

      assertThat(names(remote)).containsExactlyInAnyOrderElementsOf(expected);
      assertThat(Scans.read(remote.resolve("superseded/part3.pdf"))).isEqualTo("1003/2");
      assertThat(s3.keys("done", "out/"))
          .map(key -> key.substring(4))
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(Scans.read(s3.get("done", "out/superseded/part3.pdf"))).isEqualTo("1003/2");
    }
  }

  @Test
  void confirmingOrDismissingLeavesTheFilesAndARejectionCanBeUndone() {
    Path out = channel("calm");
    String job = delivered("calm");
    List<String> before = names(out);
    String review = reopen(job);
    assertThat(api.post(job + "/reopen", null).refused(409)).contains("waits for review");
    api.put(review + "/boundaries", "{'boundaries': [{'start_page': 0, 'end_page': 4}]}")
        .expect(200);
    assertThat(served(job)).isEqualTo(WRONG);
    api.post(review + "/reject", "{}").expect(200);
    assertThat(api.read(job).get("status").asText()).isEqualTo("auto_split");

    assertThat(api.post(reopen(job) + "/approve", "{}").expect(200).get("revision").asInt())
        .isEqualTo(1);

    assertThat(names(out)).isEqualTo(before);
    assertThat(api.read(job).get("status").asText()).isEqualTo("approved");
    assertThat(each(api.read("/decisions?job_id=" + id(job)).get("items"), "action"))
        .containsExactly("approved", "reopened", "dismissed", "reopened");

    String doubted = api.review("checked", 1);
    String rejected = "/jobs/" + api.read(doubted).get("job_id").asText();
    api.post(doubted + "/reject", "{}").expect(200);
    revise(rejected, List.of(List.of(0)));
    assertThat(served(rejected)).containsExactly("1001/1");
  }

  @Test
  void aJobThatCannotBeReopenedSaysWhy() throws IOException {
    JsonNode failed =
        api.split("general", "torn.pdf", "%PDF-1.4".getBytes(UTF_8), JobStatus.FAILED);
    assertThat(api.post("/jobs/" + failed.get("job_id").asText() + "/reopen", null).refused(409))
        .contains("failed");
    channel("old");
    String job = delivered("old");
    assertThat(api.get(job + "/exports/documents.csv").text())
        .as("read for the download")
        .contains("INV-1001", "2026-03-14");
    service
        .service()
        .database()
        .jdbi()
        .useHandle(h -> h.execute("UPDATE jobs SET updated_at = 0 WHERE id = ?", id(job)));
    service.service().retention().expire();

    assertThat(api.post(job + "/reopen", null).refused(409)).contains("no longer stored");
    api.get(job + "/original").expect(410);
    assertThat(api.get(job + "/exports/documents.csv").text()).contains("no fields were read");
  }

  @Test
  void spotChecksAreListedApartAndTheirFindingsAndDecisionsOutliveTheJobs() {
    Path out = channel("spot", "spot_check_percent=100");
    List<String> jobs = List.of(delivered("spot"), delivered("spot"), delivered("spot"));
    List<String> reviews =
        jobs.stream().map(job -> "/review/" + api.read(job).get("review_id").asText()).toList();
    assertThat(Scans.readAll(out)).hasSize(9);
    assertThat(api.read("/review?channel=spot").get("total").asInt()).isZero();
    assertThat(api.read("/review/stats").get("by_channel").has("spot")).isFalse();
    assertThat(api.read("/review?channel=spot&kind=spot_check").get("total").asInt()).isEqualTo(3);

    api.post(reviews.get(0) + "/approve", "{'notes': '=fine'}").expect(200);
    api.post(reviews.get(1) + "/approve", "{'boundaries': [{'start_page': 0, 'end_page': 4}]}")
        .expect(200);

    service.awaitJob(id(jobs.get(0)), JobStatus.AUTO_SPLIT);
    assertThat(service.awaitJob(id(jobs.get(1)), JobStatus.APPROVED).revision()).isEqualTo(2);
    assertThat(api.read("/stats/detection?channel=spot").get("automatic").asInt()).isEqualTo(3);
    api.delete("/jobs").expect(200);
    assertThat(api.read("/jobs?channel=spot").get("total").asInt())
        .as("the unchecked one")
        .isEqualTo(1);
    JsonNode quality = api.read("/stats/quality?channel=spot").at("/channels/0");
    assertThat(quality.get("untouched").asInt()).isEqualTo(2);
    assertThat(quality.get("spot_checks").toString())
        .startsWith("{\"drawn\":3,\"checked\":2,\"wrong\":1,\"low\":0.094");
    assertThat(api.get("/decisions/export?channel=spot").text().lines())
        .hasSize(3)
        .anyMatch(line -> line.contains("local,approved,spot_check,spot,scan.pdf,1,,'=fine"))
        .anyMatch(
            line -> line.contains("scan.pdf,2,") && line.contains("removed the cut before page 3"));
    assertThat(api.read("/decisions?channel=spot&to=2020-01-01").get("total").asInt()).isZero();
  }
}
