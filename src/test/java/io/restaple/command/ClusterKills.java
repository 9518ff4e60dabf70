package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.job.TestDatabase;
import io.restaple.job.store.Database;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.Logging;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.jdbi.v3.core.Jdbi;

/**
 * The benchmark behind {@code bench/kills}. Batches go through intake, early delivery, approval and
 * revision on two nodes, into a bucket or a shared folder. In each phase the node that holds the
 * work is killed, or now and then frozen until the other has taken over.
 */
public final class ClusterKills {
  private static final int INVOICES = 5;
  private static final List<String> CHANNELS = List.of("bucket", "share");

  /** The steps are the kinds of task during which a kill may fall. */
  private enum Phase {
    INTAKE("status <> 'pending' AND method IS NOT NULL", "split"),
    EARLY_DELIVERY("status = 'review'", "write", "send"),
    APPROVAL("status = 'approved'", "extract", "write", "send"),
    REVISION("status = 'approved' AND revision = 2", "extract", "write", "send", "send");

    private final String over;
    private final List<String> steps;

    Phase(String over, String... steps) {
      this.over = over;
      this.steps = List.of(steps);
    }
  }

  private final Path folder;
  private final Jdbi jdbi;
  private final LocalS3 s3;
  private final List<ServeProcess> nodes;
  private final Random random = new Random(1);
  private final Map<String, Integer> counts = new TreeMap<>();

  /** How long into a step a kill may fall. It grows with a hit and shrinks with a miss. */
  private final Map<String, Double> reachMillis = new HashMap<>();

  private int kills;
  private int batches;

  private ClusterKills(Path folder, Jdbi jdbi, LocalS3 s3, List<ServeProcess> nodes) {
    this.folder = folder;
    this.jdbi = jdbi;
    this.s3 = s3;
    this.nodes = nodes;
  }

  /** Takes an empty folder and the number of kills. */
  public static void main(String[] args) throws Exception {
    Logging.silence().join();
    Path folder = Path.of(args[0]);
    String url = "tcp://127.0.0.1:" + RunningService.freePort();
    Map<String, String> settings = new HashMap<>();
    EmbeddedActiveMQ broker = ClusterServers.broker(url, folder.resolve("broker"));
    try (TestDatabase postgres = TestDatabase.postgres();
        Database database = postgres.open();
        LocalS3 s3 = new LocalS3(folder.resolve("s3"), "scans", "store");
        ServeProcess one = new ServeProcess(folder.resolve("one"), settings);
        ServeProcess two = new ServeProcess(folder.resolve("two"), settings)) {
      settings.putAll(ClusterServers.settings(postgres, url, s3));
      settings.put("RESTAPLE_JOBS__LEASE_SECONDS", "4");
      settings.put("RESTAPLE_JOBS__RETRY_MAX_SECONDS", "2");
      ClusterKills bench = new ClusterKills(folder, database.jdbi(), s3, List.of(one, two));
      bench.prepare(settings);
      while (bench.kills < Integer.parseInt(args[1])) {
        bench.runBatch(true);
        System.out.printf("%d batches, %d kills: %s%n", bench.batches, bench.kills, bench.counts);
      }
      bench.check();
    } finally {
      broker.stop();
    }
    System.exit(0);
  }

  /** A first run saves the loaded classes, which halves each of the many starts. */
  private void prepare(Map<String, String> settings) throws Exception {
    for (String channel : CHANNELS) {
      Object output =
          channel.equals("bucket")
              ? List.of("output=s3", s3.parameters("output.", "scans", "out"))
              : List.of();
      String text =
          RunningService.channelText(
              "s3",
              "poll_seconds=0.3",
              Scans.EARLY,
              "filename_template={source}-{doc_index}.pdf",
              s3.parameters("", "scans", channel),
              output);
      nodes.forEach(
          node ->
              Paper.save(
                  node.home().resolve("channels/" + channel + ".yaml"), text.getBytes(UTF_8)));
    }
    settings.put(
        "RESTAPLE_OUTPUT__BASE_DIR", Files.createDirectories(folder.resolve("share")).toString());
    settings.put("JAVA_TOOL_OPTIONS", "-XX:ArchiveClassesAtExit=" + folder.resolve("classes.jsa"));
    nodes.get(0).start().awaitReady();
    runBatch(false);
    nodes.get(0).terminate();
    settings.put("JAVA_TOOL_OPTIONS", "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa"));
    for (ServeProcess node : nodes) {
      node.start();
    }
  }

  private void runBatch(boolean disturbed) throws Exception {
    int number = numberOf(batches);
    List<Sheet> sheets = new ArrayList<>();
    for (int i = 0; i < INVOICES; i++) {
      String invoice = "INV-" + (number + i);
      sheets.addAll(
          i == INVOICES - 1 ? Invoices.undated(invoice, 2) : Invoices.invoice(invoice, 2));
    }
    String channel = CHANNELS.get(batches % 2);
    readyNode();
    s3.put("scans", channel + "/" + number + ".pdf", Paper.digital(sheets));
    for (Phase phase : Phase.values()) {
      boolean atHandOver = phase == Phase.INTAKE && random.nextBoolean();
      if (disturbed && atHandOver) {
        killAtHandOver(number + ".pdf", channel);
      }
      run(phase, channel, disturbed && !atHandOver);
    }
    batches++;
  }

  /** Aims between storing the job and acknowledging its source. */
  private void killAtHandOver(String name, String channel) throws IOException {
    long deadline = deadline();
    while (true) {
      for (ServeProcess node : nodes) {
        if (node.log().contains("Received " + name)) {
          node.close();
          boolean unacknowledged = s3.keys("scans", channel + "/").contains(channel + "/" + name);
          killed(node, unacknowledged ? "intake, unacknowledged" : "intake");
          return;
        }
      }
      pause(5, deadline);
    }
  }

  private void run(Phase phase, String channel, boolean disturb) throws Exception {
    List<String> steps =
        phase.steps.stream()
            .filter(step -> !step.equals("send") || channel.equals("bucket"))
            .toList();
    String step = steps.get(random.nextInt(steps.size()));
    boolean due = disturb;
    long deadline = deadline();
    long nudgeAt = 0;
    while (!holds(phase.over)) {
      if (System.nanoTime() > nudgeAt && nudge(phase)) {
        nudgeAt = System.nanoTime() + Duration.ofSeconds(10).toNanos();
      }
      Optional<ServeProcess> holder = due ? holderOf(step) : Optional.empty();
      if (holder.isPresent()) {
        disturb(phase, channel + " " + phase + " " + step, step, holder.get());
        due = false;
      }
      pause(due ? 10 : 100, deadline);
    }
  }

  private void disturb(Phase phase, String spot, String step, ServeProcess node) throws Exception {
    double reach = reachMillis.getOrDefault(spot, 100.0);
    pause((long) (random.nextDouble() * reach), deadline());
    boolean hit = holderOf(step).isPresent();
    reachMillis.put(spot, reach * (hit ? 1.3 : 0.5));
    ServeProcess holder = holderOf("%").orElse(null);
    if (holder != node || holds(phase.over)) {
      return;
    }
    String label = phase.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    if (batches % 13 != 2) {
      node.close();
      killed(node, holderOf("%").orElse(null) == node ? label : "just after a step");
      return;
    }
    node.signal("STOP");
    boolean holding = holderOf("%").orElse(null) == node;
    for (long deadline = deadline(); !holds(phase.over); ) {
      pause(200, deadline);
    }
    node.signal("CONT");
    counts.merge(holding ? "frozen past its lease" : "frozen after a step", 1, Integer::sum);
  }

  private void killed(ServeProcess node, String when) throws IOException {
    kills++;
    counts.merge(when, 1, Integer::sum);
    node.start();
  }

  /** Does what a person would, unless that has been done. Says whether it sent anything. */
  private boolean nudge(Phase phase) {
    String job = "/api/v1/jobs/" + select("id", "jobs").orElse("");
    String approve =
        "/api/v1/review/"
            + select("reviews.id", "jobs JOIN reviews ON job_id = jobs.id").orElse("")
            + "/approve";
    if (holds("status = 'failed' AND error LIKE '%stopped 3 times%'")) {
      counts.merge("retried after three kills", 1, Integer::sum);
      readyNode().postAndLeave(job + "/retry", "");
    } else if (phase == Phase.APPROVAL && holds("status = 'review'")) {
      readyNode().postAndLeave(approve, "{}");
    } else if (phase == Phase.REVISION && holds("status = 'approved' AND revision = 1")) {
      readyNode().postAndLeave(job + "/reopen", "{}");
      for (int i = 0; i < 200 && !holds("status = 'review'"); i++) {
        pause(50, deadline());
      }
      return false;
    } else if (phase == Phase.REVISION && holds("status = 'review'")) {
      readyNode()
          .postAndLeave(
              approve,
              """
          {"boundaries": [{"pages": [0, 1, 2, 3]}, {"pages": [4, 5], "document_type": "invoice"},
            {"pages": [6]}, {"pages": [7]}, {"pages": [8, 9], "document_type": "invoice"}]}
          """);
    } else {
      return false;
    }
    return true;
  }

  private ServeProcess readyNode() {
    for (long deadline = deadline(); ; pause(300, deadline)) {
      int first = random.nextInt(2);
      for (ServeProcess node : List.of(nodes.get(first), nodes.get(1 - first))) {
        try {
          if (node.get("/health/ready").statusCode() == 200) {
            return node;
          }
        } catch (IOException | InterruptedException | IllegalArgumentException starting) {
          continue;
        }
      }
    }
  }

  private Optional<ServeProcess> holderOf(String step) throws IOException {
    Optional<String> id =
        select(
            "node",
            "jobs JOIN tasks ON job_id = jobs.id AND node IS NOT NULL AND kind IN ('split', 'extract', 'write', 'send') AND kind LIKE '"
                + step
                + "'");
    for (ServeProcess node : nodes) {
      Path own = node.home().resolve("data/node-id");
      if (id.isPresent() && Files.exists(own) && Files.readString(own).contains(id.get())) {
        return Optional.of(node);
      }
    }
    return Optional.empty();
  }

  private boolean holds(String condition) {
    return select("id", "(SELECT * FROM jobs WHERE " + condition + ") AS jobs").isPresent();
  }

  /** Of the batch at hand. */
  private Optional<String> select(String column, String from) {
    String sql = "SELECT " + column + " FROM " + from + " WHERE source_name = ?";
    return jdbi.withHandle(
        h -> h.select(sql, numberOf(batches) + ".pdf").mapTo(String.class).findFirst());
  }

  private void check() throws IOException {
    for (ServeProcess node : nodes) {
      node.awaitReady().terminate();
    }
    Map<String, byte[]> files = new TreeMap<>();
    s3.keys("scans", "out/").forEach(key -> files.put(key, s3.get("scans", key)));
    for (Path file : Scans.files(folder.resolve("share"))) {
      files.put(folder.relativize(file).toString(), Files.readAllBytes(file));
    }
    List<String> pdfs = files.keySet().stream().filter(name -> name.endsWith(".pdf")).toList();
    List<String> expected = new ArrayList<>();
    for (int batch = 0; batch < batches; batch++) {
      int n = numberOf(batch);
      expected.addAll(
          List.of(
              whole(n) + " " + whole(n + 1),
              whole(n + 2),
              (n + 3) + "/1",
              (n + 3) + "/2",
              whole(n + 4)));
      Stream.of(n, n + 1, n + 3).forEach(replaced -> expected.add("superseded " + whole(replaced)));
    }
    assertThat(pdfs)
        .map(
            name ->
                (name.contains("/superseded/") ? "superseded " : "") + Scans.read(files.get(name)))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(files.keySet())
        .as("each PDF with its sidecar, and nothing else")
        .containsExactlyInAnyOrderElementsOf(
            pdfs.stream().flatMap(pdf -> Stream.of(pdf, pdf.replace(".pdf", ".json"))).toList());
    for (String pdf : pdfs) {
      assertThat(
              new ObjectMapper()
                  .readTree(files.get(pdf.replace(".pdf", ".json")))
                  .get("output_file")
                  .asText())
          .isEqualTo(Path.of(pdf).getFileName().toString());
    }
    List<String> statuses =
        jdbi.withHandle(h -> h.select("SELECT status FROM jobs").mapTo(String.class).list());
    assertThat(statuses).hasSize(batches).containsOnly("approved");
    System.out.printf(
        "Every page once, every split right, and each of %d PDFs with its sidecar%n", pdfs.size());
  }

  private static String whole(int invoice) {
    return invoice + "/1 " + invoice + "/2";
  }

  private static int numberOf(int batch) {
    return 10_000 + 10 * batch;
  }

  private static long deadline() {
    return System.nanoTime() + Duration.ofMinutes(10).toNanos();
  }

  private void pause(long millis, long deadline) {
    assertThat(System.nanoTime())
        .as("batch %d is stuck: %s", numberOf(batches), folder)
        .isLessThan(deadline);
    LockSupport.parkNanos(Duration.ofMillis(millis).toNanos());
  }
}
