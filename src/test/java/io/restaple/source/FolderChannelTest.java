package io.restaple.source;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderChannelTest {
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

  static Path home;
  static RunningService running;

  @BeforeAll
  static void start(@TempDir Path temp) {
    home = temp.resolve("home #1 100% é+a&b%41");
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static Path watch(String name, String... more) {
    List<String> quick = List.of("stable_seconds=0.2", "poll_seconds=0.1");
    running.channel(
        name, "folder", quick, List.of(more), "path=watch/" + name, "output_subdir=" + name);
    return home.resolve("watch/" + name);
  }

  /** Moves a file in whole, as a copy that keeps its old time stamp. */
  private static void drop(Path file, byte[] content) throws IOException {
    Path whole = Paper.save(file.resolveSibling(".whole"), content);
    Files.move(Files.setLastModifiedTime(whole, LONG_AGO), file);
  }

  @Test
  void theShippedChannelSplitsADroppedFileAndMovesItAside() {
    Path scan = Paper.save(home.resolve("watch/invoices/scan.pdf"), Scans.batch(1001));

    Job job = running.awaitJobs("invoices", 1).get(0);

    assertThat(job.status()).isEqualTo(JobStatus.AUTO_SPLIT);
    assertThat(Scans.readAll(home.resolve("output/invoices"))).isEqualTo(Scans.documents(1001));
    running.eventually().until(() -> !Files.exists(scan));
    assertThat(Scans.readAll(home.resolve("watch/invoices/done")))
        .containsExactly("1001/1 1001/2 1002/1");
    assertThat(running.log()).contains("job=" + job.id() + " Wrote 2 documents");
  }

  @Test
  void waitsWhileAScannerPausesAfterCreatingTheFileAndHalfWay() throws IOException {
    Path folder = watch("pausing");
    byte[] pdf = Scans.batch(1101);
    Path empty = Files.createFile(folder.resolve("empty.pdf"));
    Path half = folder.resolve("half.pdf");
    drop(half, Arrays.copyOf(pdf, pdf.length / 2));
    // Once a later file has been taken, both were long enough at rest to be looked at.
    Paper.save(folder.resolve("later.pdf"), Scans.batch(1105));
    assertThat(running.awaitJobs("pausing", 1))
        .extracting(Job::sourceName)
        .containsOnly("later.pdf");

    Files.write(empty, Scans.batch(1103));
    Files.write(half, Arrays.copyOfRange(pdf, pdf.length / 2, pdf.length), APPEND);
    Files.setLastModifiedTime(half, LONG_AGO);

    assertThat(running.awaitJobs("pausing", 3))
        .extracting(Job::status)
        .containsOnly(JobStatus.AUTO_SPLIT);
    assertThat(Scans.readAll(home.resolve("output/pausing"))).hasSize(6);
    assertThat(running.state("pausing").problem()).isNull();
  }

  @Test
  void aFileThatNeverBecomesWholeFailsInTheEndAndGoesToTheFailureEndpoint() throws IOException {
    Path folder =
        watch(
            "broken",
            "incomplete_seconds=0",
            "failure_endpoint=folder",
            "failure_endpoint.path=failed");
    byte[] torn = Arrays.copyOf(Scans.batch(1201), 300);
    drop(folder.resolve("torn.pdf"), torn);

    Job job = running.awaitJobs("broken", 1).get(0);

    assertThat(job.status()).isEqualTo(JobStatus.FAILED);
    assertThat(running.service().jobs().original(job.id()).orElseThrow()).hasBinaryContent(torn);
    assertThat(home.resolve("failed/" + job.id() + "_torn.pdf")).hasBinaryContent(torn);
    assertThat(home.resolve("failed/" + job.id() + ".failed.json"))
        .content()
        .contains("\"original_filename\":\"torn.pdf\"", job.error());
  }

  @Test
  void theSameDeliveryIsOneJobAndNewContentUnderItsNameIsAnother() throws IOException {
    Path scan = watch("again").resolve("scan.pdf");
    byte[] first = Scans.batch(1301);
    for (byte[] content : List.of(first, first, Scans.batch(1303))) {
      drop(scan, content);
      running.eventually().until(() -> !Files.exists(scan));
    }

    assertThat(running.awaitJobs("again", 2)).hasSize(2);
    assertThat(Scans.readAll(home.resolve("output/again"))).hasSize(4).doesNotHaveDuplicates();
    assertThat(Scans.files(scan.resolveSibling("done"))).hasSize(3);
  }

  @Test
  void fileNamesAreJustNames() throws IOException {
    Path folder = watch("names", "filename_template={source}_{doc_index}.pdf");
    List<String> names =
        List.of(
            "${exchangeId}.pdf",
            "{{queue}}.pdf",
            "März 100% #1 ?a=b.PDF",
            "back\\slash.pdf",
            "n".repeat(251) + ".pdf");
    for (String name : names) {
      drop(folder.resolve(name), Scans.batch(1401));
    }

    List<Job> jobs = running.awaitJobs("names", names.size());

    assertThat(jobs).extracting(Job::status).containsOnly(JobStatus.AUTO_SPLIT);
    assertThat(jobs).extracting(Job::sourceName).containsAll(names.subList(0, 3));
    running
        .eventually()
        .ignoreExceptions()
        .until(() -> Scans.files(folder), all -> all.equals(Scans.files(folder.resolve("done"))));
    assertThat(Scans.files(folder)).hasSameSizeAs(names).asString().contains("-${exchangeId}.pdf");
  }

  @Test
  void aFolderThatMayNotBeChangedYieldsEachFileOnce() throws IOException {
    Path folder = watch("kept", "after=keep");
    drop(folder.resolve("a.pdf"), Scans.batch(1501));
    drop(folder.resolve("notes.txt"), Scans.batch(1505));
    running.awaitJobs("kept", 1);
    watch("kept", "after=keep", "description=reloaded");
    drop(folder.resolve("b.pdf"), Scans.batch(1503));

    assertThat(running.awaitJobs("kept", 2))
        .extracting(Job::sourceName)
        .containsExactly("a.pdf", "b.pdf");
    assertThat(Scans.files(folder)).hasSize(3);
  }

  @Test
  void aFileThatCannotBeMovedIsOneJobAndMarksTheChannelUnhealthy() throws IOException {
    Path folder = watch("stuck");
    Paper.save(folder.resolve("done"), new byte[1]);
    drop(folder.resolve("scan.pdf"), Scans.batch(1701));

    running.awaitProblem("stuck", "a file stays at the source");

    assertThat(running.awaitJobs("stuck", 1)).hasSize(1);
    running.delete("stuck");
  }

  @Test
  void aFolderThatCannotBeCreatedIsUnhealthyUntilItCan() throws IOException {
    Path obstacle = Paper.save(home.resolve("watch/late"), new byte[1]);
    watch("late");
    running.eventually().until(() -> running.state("late").problem() != null);

    Files.delete(obstacle);
    Paper.save(obstacle.resolve("scan.pdf"), Scans.batch(1601));

    assertThat(running.awaitJobs("late", 1).get(0).status()).isEqualTo(JobStatus.AUTO_SPLIT);
    running.eventually().until(() -> running.state("late").problem() == null);
  }
}
