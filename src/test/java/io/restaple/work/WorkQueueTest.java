package io.restaple.work;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.restaple.channel.Scans;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Retries, lanes, notices and monitoring, with a web server as the output. */
class WorkQueueTest {
  private static final Map<String, String> SETTINGS =
      Map.of("RESTAPLE_JOBS__RETRY_HOURS", "0", "RESTAPLE_JOBS__WORKERS", "1");

  record Call(String path, String name, byte[] body) {}

  @TempDir static Path home;
  static RunningService running;
  static HttpServer receiver;
  static final ExecutorService THREADS = Executors.newCachedThreadPool();
  static final List<Call> CALLS = new CopyOnWriteArrayList<>();
  static final CompletableFuture<Boolean> UNSTUCK = new CompletableFuture<>();
  static volatile boolean full = true;

  @BeforeAll
  static void start() throws IOException {
    receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext("/", WorkQueueTest::receive);
    receiver.setExecutor(THREADS);
    receiver.start();
    running = RunningService.start(home, SETTINGS);
  }

  /** /hanging never answers until it is freed; /full takes one file, then none until emptied. */
  private static void receive(HttpExchange call) throws IOException {
    String path = call.getRequestURI().getPath();
    byte[] body = call.getRequestBody().readAllBytes();
    if (path.equals("/hanging")) {
      UNSTUCK.join();
    }
    boolean refused = path.equals("/full/hush") && full && !calls(path).isEmpty();
    if (!refused) {
      CALLS.add(new Call(path, call.getRequestHeaders().getFirst("Restaple-File-Name"), body));
    }
    call.sendResponseHeaders(refused ? 507 : 204, -1);
    call.close();
  }

  @AfterAll
  static void stop() {
    UNSTUCK.complete(true);
    running.close();
    receiver.stop(0);
    THREADS.shutdown();
  }

  private static String url(String path) {
    return "http://127.0.0.1:" + receiver.getAddress().getPort() + path;
  }

  private static List<Call> calls(String path) {
    return CALLS.stream().filter(call -> call.path().equals(path)).toList();
  }

  private static String get(String path) throws IOException {
    try (InputStream in = running.uri(path).toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void anOutputThatStaysDownFailsTheJobAndARetrySendsOnlyWhatIsMissing() {
    running.channel(
        "full",
        "upload",
        "output=" + url("/full/hush?token=hush"),
        "failure_endpoint=" + url("/failures"),
        "filename_template=é {doc_index}.pdf",
        "write_metadata_json=false");
    UUID id = running.upload("full", "a.pdf", Scans.batch(7001));

    Job failed = running.awaitJob(id, JobStatus.FAILED);
    assertThat(failed.error()).contains("cannot write to http://127.0.0.1", "507", "tried 2 times");
    assertThat(new String(calls("/failures").get(0).body(), UTF_8)).contains(id.toString(), "507");
    assertThat(failed.error() + running.log()).doesNotContain("hush");
    assertThat(running.log()).contains("job=" + id + " Trying again", "job=" + id + " Failed: ");
    full = false;
    running.service().jobs().retry(id);

    running.awaitJob(id, JobStatus.AUTO_SPLIT);
    assertThat(calls("/full/hush"))
        .map(call -> Scans.read(call.body()))
        .isEqualTo(Scans.documents(7001));
    assertThat(calls("/full/hush").get(0).name()).isEqualTo("%C3%A9%201.pdf");
  }

  @Test
  void anOutputThatHangsHoldsUpNoOtherChannel() {
    running.channel("hanging", "upload", "output=" + url("/hanging"), "write_metadata_json=false");
    running.channel("flowing", "upload", "output=" + url("/flowing"));
    byte[] pdf = Paper.digital(Invoices.batch(1));
    for (int i = 0; i < 17; i++) {
      running.upload("hanging", "a.pdf", pdf);
    }
    running
        .eventually()
        .until(() -> running.jobs("hanging").stream().allMatch(j -> j.method() != null));

    running.awaitJob(running.upload("flowing", "b.pdf", pdf), JobStatus.AUTO_SPLIT);

    assertThat(calls("/hanging")).isEmpty();
    UNSTUCK.complete(true);
    running.awaitJobs("hanging", 17);
    assertThat(calls("/hanging")).extracting(Call::name).hasSize(17).doesNotHaveDuplicates();
  }

  @Test
  void theReviewEndpointIsToldOfEachNewItem() {
    running.channel("told", "upload", "confidence_threshold=1", "review_endpoint=" + url("/told"));
    UUID job = running.upload("told", "a.pdf", Scans.batch(7101));
    running.awaitJob(job, JobStatus.REVIEW);

    UUID review = running.service().reviews().ofJob(job).orElseThrow().id();
    assertThat(calls("/told"))
        .map(call -> new String(call.body(), UTF_8))
        .singleElement()
        .asString()
        .contains("\"event\":\"review\"", "\"review_id\":\"" + review, "\"boundary_count\":2");
  }

  @Test
  void aHugeBatchDoesNotStarveASmallOne(@TempDir Path other) throws IOException {
    try (RunningService busy =
        RunningService.start(
            other, Map.of("RESTAPLE_JOBS__WORKERS", "1", "RESTAPLE_JOBS__DRAIN_SECONDS", "0"))) {
      UUID huge = busy.upload("general", "huge.pdf", scannedPages(3000));
      busy.eventually().until(() -> busy.job(huge).pagesRead() > 0);

      busy.awaitJob(busy.upload("general", "small.pdf", Scans.batch(7201)), JobStatus.AUTO_SPLIT);

      assertThat(busy.job(huge).pagesRead()).isLessThan(3000);
    }
  }

  /** Quick to make, since all pages share one picture, but minutes of OCR. */
  private static byte[] scannedPages(int count) throws IOException {
    try (PDDocument document = new PDDocument()) {
      PDImageXObject page =
          CCITTFactory.createFromImage(
              document, Paper.bilevel(Paper.images(Invoices.batch(1)).get(0)));
      for (int i = 0; i < count; i++) {
        Paper.addImagePage(document, page);
      }
      return Paper.bytes(document);
    }
  }

  @Test
  void aJobThatKeepsKillingTheProcessFailsAfterThreeStarts(@TempDir Path other) throws IOException {
    List<UUID> jobs = new ArrayList<>();
    try (RunningService first = RunningService.start(other)) {
      for (int starts = 2; starts <= 3; starts++) {
        UUID job = first.upload("general", "a.pdf", new byte[] {1});
        first.awaitJob(job, JobStatus.FAILED);
        Paper.save(first.service().jobs().original(job).orElseThrow(), Scans.batch(7301));
        jobs.add(job);
      }
      // What a kill leaves behind: tasks that this node holds, begun two and three times.
      String node = Files.readString(other.resolve("data/node-id")).strip();
      String sql =
          """
          INSERT INTO tasks (id, job_id, channel, kind, lane, created_at, due_at, node,
                             lease_until, starts)
          VALUES (?, ?, 'general', 'split', 'small', 0, 0, ?, ?, ?)
          """;
      for (UUID job : jobs) {
        first
            .service()
            .database()
            .jdbi()
            .useHandle(
                h -> {
                  h.execute(
                      "UPDATE jobs SET status = 'processing', error = NULL WHERE id = ?", job);
                  h.execute(sql, job, job, node, Long.MAX_VALUE, jobs.indexOf(job) + 2);
                });
      }
    }
    try (RunningService second = RunningService.start(other)) {
      second.awaitJob(jobs.get(0), JobStatus.AUTO_SPLIT);
      assertThat(second.awaitJob(jobs.get(1), JobStatus.FAILED).error())
          .contains("stopped 3 times");
    }
  }

  @Test
  void retentionRemovesTheOriginalAndItsReadingsAndKeepsTheJob(@TempDir Path other)
      throws IOException {
    Path foreign = Files.createDirectories(other.resolve("data/readings/" + "a".repeat(64)));
    Files.setLastModifiedTime(foreign, FileTime.fromMillis(0));
    try (RunningService brief =
        RunningService.start(other, Map.of("RESTAPLE_JOBS__RETENTION_DAYS", "0"))) {
      UUID job = brief.upload("general", "a.pdf", Scans.batch(7501));
      brief.awaitJob(job, JobStatus.AUTO_SPLIT);

      brief.eventually().until(() -> !brief.job(job).originalKept() && !Files.exists(foreign));

      assertThat(Scans.files(other.resolve("data/files"))).isEmpty();
      brief
          .eventually()
          .ignoreException(UncheckedIOException.class) // a folder went during the walk
          .until(() -> Scans.files(other.resolve("data/readings")).isEmpty());
      assertThat(brief.documents(job)).map(Scans::read).isEqualTo(Scans.documents(7501));
    }
  }

  @Test
  void aSecondServiceOnTheSameHomeIsRefused() {
    assertThatThrownBy(() -> RunningService.start(home)).hasMessageContaining("already using");
  }

  @Test
  void answersProbesAndPrometheus() throws IOException {
    running.channel("counted", "upload");
    running.awaitJob(running.upload("counted", "a.pdf", Scans.batch(7401)), JobStatus.AUTO_SPLIT);

    assertThat(get("/health/live")).contains("up");
    assertThat(get("/health/ready")).contains("\"status\":\"up\"");
    assertThat(get("/metrics"))
        .contains(
            "restaple_jobs{channel=\"counted\",status=\"auto_split\"} 1.0",
            "restaple_pages_total{channel=\"counted\"} 3.0",
            "restaple_detections_total{channel=\"counted\",method=\"local\"} 1.0",
            "restaple_confidence_bucket{channel=\"counted\",le=\"0.5\"} 0",
            "restaple_channel_healthy{channel=\"counted\"} 1.0",
            "restaple_stage_seconds_count{stage=\"read\"}",
            "restaple_stage_seconds_count{stage=\"write\"}",
            "restaple_queue_depth{queue=\"small\"}",
            "restaple_queue_age_seconds{queue=\"review\"}",
            "restaple_model_calls_total 0.0",
            "restaple_model_throttle_waits_total",
            "restaple_model_breaker_open 0.0",
            "restaple_model_cache_hits_total");
  }
}
