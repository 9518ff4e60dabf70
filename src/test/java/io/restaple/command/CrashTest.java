package io.restaple.command;

import static io.restaple.wiring.RunningService.channelText;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalMail;
import io.restaple.channel.server.LocalS3;
import io.restaple.channel.server.LocalSftp;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the real process at seeded random moments while batches come from four sources and go to
 * three kinds of output. Every third kill is placed between storing a job and acknowledging its
 * source. Half of the batches have a document that waits for a review, which is approved as soon as
 * possible. The full form is {@code -Dcrash.kills=100 -Dcrash.batches=200}.
 */
class CrashTest {
  private static final int KILLS = Integer.getInteger("crash.kills", 3);
  private static final int BATCHES = Integer.getInteger("crash.batches", 16);
  private static final long SEED = Long.getLong("crash.seed", 1);
  private static final String MAILBOX = "scans@example.com";

  @TempDir Path temp;
  private final Set<String> partial = ConcurrentHashMap.newKeySet();
  private final Set<Path> whole = ConcurrentHashMap.newKeySet();

  @Test
  void everyPageComesOutOnceAndNoPartialFileIsEverVisible() throws Exception {
    Random random = new Random(SEED);
    Map<String, String> environment = new HashMap<>(Map.of("SFTP_PASSWORD", LocalSftp.PASSWORD));
    ScheduledExecutorService watcher = Executors.newScheduledThreadPool(2);
    try (LocalS3 s3 = new LocalS3(temp.resolve("s3"), "scans");
        LocalSftp sftp = new LocalSftp(temp.resolve("sftp"));
        LocalMail mail = new LocalMail();
        ServeProcess serve = new ServeProcess(temp.resolve("home"), environment)) {
      writeChannels(s3, sftp, mail);
      watcher.scheduleWithFixedDelay(this::lookForPartialFiles, 0, 10, TimeUnit.MILLISECONDS);
      watcher.scheduleWithFixedDelay(() -> approveWaiting(serve), 0, 200, TimeUnit.MILLISECONDS);
      for (int kill = 0, fed = 0; kill < KILLS; kill++) {
        for (; fed < BATCHES * (kill + 1) / KILLS; fed++) {
          feed(fed, s3, mail);
        }
        if (kill % 3 == 1) {
          environment.put("HOLD_MILLIS", "3600000");
          killBeforeAcknowledging(serve);
          environment.remove("HOLD_MILLIS");
        } else {
          killAtRandom(serve, random);
        }
      }
      serve.start().awaitReady();
      int retried = finish(serve);
      serve.eventually().until(() -> mail.unread(MAILBOX) == 0);
      serve.terminate();

      List<String> documents = new ArrayList<>();
      outputs().forEach(folder -> documents.addAll(Scans.readAll(folder)));
      List<String> keys = s3.keys("scans", "out/");
      keys.stream()
          .filter(key -> key.endsWith(".pdf"))
          .forEach(key -> documents.add(Scans.read(s3.get("scans", key))));
      assertThat(documents)
          .containsExactlyInAnyOrderElementsOf(
              IntStream.range(0, BATCHES)
                  .boxed()
                  .flatMap(i -> Scans.documents(number(i)).stream())
                  .toList());
      assertThat(partial).isEmpty();
      assertThat(lines(serve, "delivery before"))
          .as("offered again after a placed kill")
          .isGreaterThanOrEqualTo((KILLS + 1) / 3);
      assertThat(keys.size() + outputs().stream().mapToInt(f -> Scans.files(f).size()).sum())
          .as("each document and its sidecar, and nothing left over")
          .isEqualTo(4 * BATCHES);
      System.out.printf(
          "%d kills, %d batches, %d documents, %d deliveries seen again, %d jobs retried%n",
          KILLS, BATCHES, documents.size(), lines(serve, "delivery before"), retried);
    } finally {
      watcher.shutdownNow();
    }
  }

  @Test
  void sigtermLetsRunningWorkFinish() throws Exception {
    try (ServeProcess serve = new ServeProcess(temp.resolve("home"), Map.of())) {
      save("home/channels/in.yaml", channelText("folder", "path=in", "stable_seconds=0"));
      int[] pages = IntStream.generate(() -> 3).limit(15).toArray();
      Paper.save(temp.resolve("home/in/scan.pdf"), Paper.digital(Invoices.batch(pages)));
      serve.start().awaitReady();
      serve.eventually().until(() -> count("jobs WHERE status <> 'pending'") == 1);

      serve.terminate();

      assertThat(count("jobs WHERE status = 'auto_split'")).as(serve.log()).isOne();
      assertThat(Scans.readAll(temp.resolve("home/output"))).hasSize(15);
      assertThat(serve.log()).contains("Stopping").endsWith("Stopped\n").doesNotContain("WARN");
    }
  }

  /** Counting events, not time, keeps the kills inside the work on a machine of any speed. */
  private static void killAtRandom(ServeProcess serve, Random random) throws IOException {
    long events = lines(serve, " job=") + 1 + random.nextInt(3 * (BATCHES / KILLS));
    serve
        .start()
        .eventually()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> lines(serve, " job=") >= events);
    RunningService.patiently().pollDelay(Duration.ofMillis(random.nextInt(150))).until(() -> true);
    serve.close();
  }

  /**
   * The intake route holds each hand-over, so none is acknowledged. One that is offered again
   * counts too, since it holds up the new files of its source.
   */
  private static void killBeforeAcknowledging(ServeProcess serve) throws IOException {
    long before = handOvers(serve);
    serve.start().eventually().until(() -> handOvers(serve) > before);
    serve.close();
  }

  private static long handOvers(ServeProcess serve) {
    return lines(serve, " Received ") + lines(serve, "delivery before");
  }

  private void writeChannels(LocalS3 s3, LocalSftp sftp, LocalMail mail) throws IOException {
    List<Object> quick = List.of("stable_seconds=0", "poll_seconds=0.2", Scans.EARLY);
    Files.createDirectories(temp.resolve("sftp/in"));
    save(
        "home/routes/service/intake.yaml",
        Files.readString(Path.of("routes/service/intake.yaml"))
            + "        - delay: {constant: '{{env:HOLD_MILLIS:0}}', asyncDelayed: false}\n");
    save("home/channels/folder.yaml", channelText("folder", "path=in", quick));
    save(
        "home/channels/mail.yaml",
        channelText("mail", mail.mailbox(MAILBOX), "password=" + LocalMail.PASSWORD, Scans.EARLY));
    save(
        "home/channels/sftp.yaml",
        channelText(
            "sftp",
            quick,
            sftp.parameters("", "in"),
            "output=sftp",
            sftp.parameters("output.", "out")));
    save(
        "home/channels/s3.yaml",
        channelText(
            "s3",
            "poll_seconds=0.2",
            Scans.EARLY,
            s3.parameters("", "scans", "in"),
            "output=s3",
            s3.parameters("output.", "scans", "out")));
  }

  private void feed(int batch, LocalS3 s3, LocalMail mail) throws Exception {
    byte[] pdf = isHeld(batch) ? Scans.halfSure(number(batch)) : Scans.batch(number(batch));
    switch (batch % 4) {
      case 0 -> Paper.save(temp.resolve("home/in/" + batch + ".pdf"), pdf);
      case 1 -> Paper.save(temp.resolve("sftp/in/" + batch + ".pdf"), pdf);
      case 2 -> s3.put("scans", "in/" + batch + ".pdf", pdf);
      default ->
          mail.deliver(
              MAILBOX, LocalMail.mail("a@example.org", "", LocalMail.attached("scan.pdf", pdf)));
    }
  }

  /** A job that three kills in a row happened to hit is failed by design, and must be retryable. */
  private int finish(ServeProcess serve) throws Exception {
    serve.eventually().until(() -> count("jobs") >= BATCHES && count("tasks") == 0);
    List<String> blamed = select("SELECT id FROM jobs WHERE error LIKE '%stopped 3 times%'");
    for (String job : blamed) {
      assertThat(serve.post("/api/v1/jobs/" + job + "/retry")).isLessThan(300);
    }
    serve
        .eventually()
        .until(
            () ->
                count("jobs WHERE status = 'review'") + count("tasks") == 0
                    && count("jobs WHERE status IN ('auto_split', 'approved')") == BATCHES);
    assertThat(
            count(
                "jobs JOIN outcomes ON job_id = id WHERE status = 'approved' AND early IS NOT NULL AND revision = 1"))
        .as("delivered in two parts")
        .isEqualTo(IntStream.range(0, BATCHES).filter(CrashTest::isHeld).count());
    return blamed.size();
  }

  private void approveWaiting(ServeProcess serve) {
    try {
      if (Files.exists(temp.resolve("home/data/restaple.db"))) {
        for (String review : select("SELECT id FROM reviews WHERE status = 'pending'")) {
          serve.post("/api/v1/review/" + review + "/approve");
        }
      }
    } catch (IOException | JdbiException e) {
      return; // the process was killed, or has not started yet
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static boolean isHeld(int batch) {
    return batch / 4 % 2 == 1;
  }

  private void lookForPartialFiles() {
    try {
      for (Path folder : outputs()) {
        for (Path file : Scans.files(folder)) {
          boolean hidden = folder.relativize(file).toString().matches("(.*/)?\\..*");
          if (!hidden && whole.add(file) && !isWhole(file)) {
            partial.add(file.toString());
          }
        }
      }
    } catch (UncheckedIOException e) {
      return; // a temporary file was renamed during the walk
    }
  }

  private static boolean isWhole(Path file) {
    try {
      byte[] content = Files.readAllBytes(file);
      return file.toString().endsWith(".json")
          ? new ObjectMapper().readTree(content).has("job_id")
          : new String(content, UTF_8).strip().endsWith("%%EOF");
    } catch (IOException e) {
      return false;
    }
  }

  private static long lines(ServeProcess serve, String text) {
    return serve.log().lines().filter(line -> line.contains(text)).count();
  }

  private List<Path> outputs() {
    return List.of(temp.resolve("home/output"), temp.resolve("sftp/out"));
  }

  private int count(String rows) {
    return select("SELECT id FROM " + rows).size();
  }

  private List<String> select(String sql) {
    return Jdbi.create("jdbc:sqlite:" + temp.resolve("home/data/restaple.db"))
        .withHandle(h -> h.select(sql).mapTo(String.class).list());
  }

  private static int number(int batch) {
    return 10_000 + 2 * batch;
  }

  private void save(String name, String text) {
    Paper.save(temp.resolve(name), text.getBytes(UTF_8));
  }
}
