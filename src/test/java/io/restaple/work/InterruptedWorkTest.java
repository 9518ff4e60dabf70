package io.restaple.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Outcome;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviewer;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a job does when a decision, a kill or an upgrade comes between its steps. */
class InterruptedWorkTest {
  @TempDir static Path home;
  private static RunningService service;

  @BeforeAll
  static void start() {
    service = RunningService.start(home, Map.of("RESTAPLE_JOBS__RETRY_HOURS", "1"));
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static void execute(String sql, Object... values) {
    service.service().database().jdbi().useHandle(h -> h.execute(sql, values));
  }

  private static Review reviewOf(RunningService running, UUID job) {
    return running.service().reviews().ofJob(job).orElseThrow();
  }

  /** Joins the two documents of a delivered batch. */
  private static void revise(UUID job) {
    UUID review = service.service().reviews().reopen(job, new Reviewer("desk"), null);
    Outcome was = reviewOf(service, job).proposed();
    Document joined = new Document(List.of(1, 2, 3), "invoice", 1, 1, "joined", Extraction.NONE);
    Outcome mended =
        new Outcome(
            was.split().withDocuments(List.of(joined)),
            1,
            was.verdicts(),
            was.doubts(),
            was.usage(),
            was.turns(),
            was.reviewed());
    service.service().approvals().approve(review, mended, "desk", null);
    service.awaitJob(job, JobStatus.APPROVED);
  }

  @Test
  void aMoveInS3ThatEndedAfterItsCopyIsFinished(@TempDir Path folder) throws IOException {
    try (LocalS3 s3 = new LocalS3(folder, "done")) {
      service.channel(
          "cloud",
          "upload",
          "filename_template={doc_index}.pdf",
          "output=s3",
          s3.parameters("output.", "done", ""));
      UUID job = service.upload("cloud", "a.pdf", Scans.batch(100));
      service.awaitJob(job, JobStatus.AUTO_SPLIT);
      s3.put("done", "superseded/1.pdf", s3.get("done", "1.pdf"));
      s3.put("done", "superseded/2.pdf", new byte[] {1});

      revise(job);

      assertThat(s3.keys("done", ""))
          .containsExactlyInAnyOrder(
              "1_r2.pdf",
              "1_r2.json",
              "superseded/1.pdf",
              "superseded/1.json",
              "superseded/2.pdf",
              "superseded/" + job + "/2.pdf",
              "superseded/" + job + "/2.json");
      assertThat(s3.get("done", "superseded/2.pdf")).as("a stranger's file").containsExactly(1);
    }
  }

  @Test
  void aRefusedReviewNoticeIsDroppedOnceTheReviewIsDecided() {
    service.channel(
        "told",
        "upload",
        "confidence_threshold=1",
        "review_endpoint=http://127.0.0.1:" + RunningService.freePort());
    UUID job = service.upload("told", "a.pdf", Scans.batch(200));
    service.eventually().until(() -> service.log().contains("job=" + job + " Trying again"));

    service.service().approvals().approve(reviewOf(service, job).id(), null, "desk", null);

    assertThat(service.awaitJob(job, JobStatus.APPROVED).error()).isNull();
  }

  @Test
  void workThatANewerVersionStoredWaitsForItAndHoldsUpNothing() {
    service.channel("mixed", "upload");
    UUID job = service.upload("mixed", "a.pdf", Scans.batch(300));
    service.awaitJob(job, JobStatus.AUTO_SPLIT);
    String insert =
        "INSERT INTO tasks (id, job_id, channel, kind, lane, created_at, due_at) VALUES (?, ?, 'mixed', ?, ?, 0, 0)";
    for (int i = 0; i < 6; i++) {
      execute(
          insert, UUID.randomUUID(), job, i == 0 ? "send" : "future", i == 0 ? "future" : "small");
    }
    execute(
        "UPDATE outcomes SET decided = replace(decided, '{\"version\":', '{\"version\":99') WHERE job_id = ?",
        job);
    execute("UPDATE jobs SET status = 'processing' WHERE id = ?", job);
    execute(insert, job, job, "write", "small");

    service.awaitJob(service.upload("mixed", "b.pdf", Scans.batch(310)), JobStatus.AUTO_SPLIT);
    service.eventually().until(() -> service.log().split("Left to another node").length > 3);

    assertThat(service.job(job).status()).isEqualTo(JobStatus.PROCESSING);
    assertThat(service.job(job).error()).contains("newer version");
    List<Integer> starts =
        service
            .service()
            .database()
            .jdbi()
            .withHandle(
                h ->
                    h.select(
                            "SELECT starts + attempts + queued_at FROM tasks WHERE 'future' IN (kind, lane)")
                        .mapTo(int.class)
                        .list());
    assertThat(starts).hasSize(6).containsOnly(0);
    execute("DELETE FROM tasks WHERE 'future' IN (kind, lane)");
    execute("UPDATE outcomes SET decided = proposed WHERE job_id = ?", job);
    service.awaitJob(job, JobStatus.AUTO_SPLIT);
  }

  @Test
  void theApprovalOfALargeBatchReturnsWhileItIsStillBeingWritten(@TempDir Path other)
      throws IOException {
    Path route = other.resolve("routes/service/work.yaml");
    String extract = "                  - to: direct:extract\n";
    String held = "                  - delay: {constant: '600000', asyncDelayed: false}\n";
    Paper.save(
        route,
        Files.readString(Path.of("routes/service/work.yaml"))
            .replace(extract, held + extract)
            .getBytes(StandardCharsets.UTF_8));
    Map<String, String> settings =
        Map.of("RESTAPLE_JOBS__LARGE_PAGES", "2", "RESTAPLE_JOBS__DRAIN_SECONDS", "0");
    UUID job;
    try (RunningService slow = RunningService.start(other, settings)) {
      slow.channel("checked", "upload", "confidence_threshold=1");
      job = slow.upload("checked", "a.pdf", Scans.batch(400));
      slow.awaitJob(job, JobStatus.REVIEW);

      Job approved =
          slow.service().approvals().approve(reviewOf(slow, job).id(), null, "desk", null);

      assertThat(approved.status()).isEqualTo(JobStatus.PROCESSING);
    }
    Files.delete(route);
    try (RunningService quick = RunningService.start(other, settings)) {
      quick.awaitJob(job, JobStatus.APPROVED);
      UUID next = quick.upload("checked", "b.pdf", Scans.batch(410));
      quick.awaitJob(next, JobStatus.REVIEW);
      quick.service().approvals().approve(reviewOf(quick, next).id(), null, "desk", null);
      quick.awaitJob(next, JobStatus.APPROVED);
      assertThat(Scans.readAll(other.resolve("output")))
          .containsExactlyInAnyOrder("400/1 400/2", "401/1", "410/1 410/2", "411/1");
    }
  }
}
