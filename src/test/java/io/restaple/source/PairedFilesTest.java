package io.restaple.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Doubt;
import io.restaple.channel.Scans;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder channel that takes two files in a row as fronts and backs. */
class PairedFilesTest {
  /** Invoices of 2 and 3 pages. */
  private static final List<Sheet> STACK = Invoices.batch(2, 3);

  private static final byte[] FRONTS = pdf(1, 3, 5);
  private static final byte[] BACKS = pdf(4, 2);
  private static final List<String> DOCUMENTS = List.of("1001/1 1001/2", "1002/1 1002/2 1002/3");

  static Path home;
  static RunningService running;

  @BeforeAll
  static void start(@TempDir Path temp) {
    home = temp.resolve("home");
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static byte[] pdf(int... pages) {
    return Paper.digital(IntStream.of(pages).mapToObj(page -> STACK.get(page - 1)).toList());
  }

  private static void watch(String name, String... more) {
    List<String> usual =
        List.of("pair_files=true", "stable_seconds=0", "incomplete_seconds=0", "poll_seconds=0.1");
    running.channel(
        name, "folder", usual, List.of(more), "path=watch/" + name, "output_subdir=" + name);
  }

  private static Path drop(String channel, String name, byte[] content, int minute)
      throws IOException {
    Path folder = Files.createDirectories(home.resolve("watch/" + channel));
    Path whole = Paper.save(folder.resolve(".whole"), content);
    Files.setLastModifiedTime(whole, FileTime.from(Instant.EPOCH.plusSeconds(60L * minute)));
    return Files.move(whole, folder.resolve(name));
  }

  private static Job job(List<Job> jobs, String name) {
    return jobs.stream().filter(job -> job.sourceName().equals(name)).findFirst().orElseThrow();
  }

  private static void assertInReview(Job job, String doubt) throws IOException {
    assertThat(job.status()).isEqualTo(JobStatus.REVIEW);
    assertThat(running.service().jobs().outcome(job.id()).orElseThrow().doubts())
        .anyMatch(each -> each.kind() == Doubt.Kind.PAIRING && each.text().contains(doubt));
  }

  @Test
  void eachPairBecomesOneCollatedJobAndBothFilesAreMovedAside() throws IOException {
    drop("pairs", "z-fronts.pdf", FRONTS, 1);
    drop("pairs", "a-backs.pdf", BACKS, 2);
    drop("pairs", "m1.pdf", pdf(1), 3);
    drop("pairs", "m2.pdf", pdf(2), 3);
    watch("pairs");

    List<Job> jobs = running.awaitJobs("pairs", 2);

    assertThat(jobs).extracting(Job::status).containsOnly(JobStatus.AUTO_SPLIT);
    assertThat(running.documents(job(jobs, "z-fronts.pdf").id()))
        .map(Scans::read)
        .isEqualTo(DOCUMENTS);
    assertThat(running.documents(job(jobs, "m1.pdf").id()))
        .map(Scans::read)
        .containsExactly("1001/1 1001/2");
    running.eventually().until(() -> Scans.files(home.resolve("watch/pairs/done")).size() == 4);
    assertThat(running.jobs("pairs")).hasSize(2);
  }

  @Test
  void frontsWaitInTheFolderThroughARestartOfTheChannel() throws IOException {
    watch("patient");
    Path fronts = drop("patient", "fronts.pdf", FRONTS, 1);
    // Once a later file that is no scan has failed, the fronts have been looked at.
    drop("patient", "note.pdf", "no scan".getBytes(UTF_8), 1);
    assertThat(running.awaitJobs("patient", 1))
        .extracting(Job::sourceName)
        .containsExactly("note.pdf");
    assertThat(fronts).exists();

    watch("patient", "after=keep");
    drop("patient", "backs.pdf", BACKS, 2);

    Job paired = job(running.awaitJobs("patient", 2), "fronts.pdf");
    assertThat(running.documents(paired.id())).map(Scans::read).isEqualTo(DOCUMENTS);
  }

  @Test
  void aFileWhosePartnerNeverComesGoesToReview() throws IOException {
    watch("lonely", "pair_seconds=0.5");
    drop("lonely", "fronts.pdf", pdf(1, 2), 1);

    assertInReview(running.awaitJobs("lonely", 1).get(0), "fronts.pdf came without a partner");
  }

  @Test
  void filesThatDoNotFitGoToReviewWithAllTheirPagesAndSoDoesThePairAfterThem() throws IOException {
    drop("misfit", "1.pdf", FRONTS, 1);
    drop("misfit", "2.pdf", pdf(2), 2);
    drop("misfit", "3.pdf", FRONTS, 3);
    drop("misfit", "4.pdf", BACKS, 4);
    watch("misfit");

    List<Job> jobs = running.awaitJobs("misfit", 2);

    assertInReview(job(jobs, "1.pdf"), "1.pdf has 3 fronts, but 2.pdf has 1 backs");
    assertThat(job(jobs, "1.pdf").pageCount()).isEqualTo(4);
    assertInReview(job(jobs, "3.pdf"), "check that 3.pdf holds fronts");
  }

  @Test
  void anOldFileIsNoPartnerOfOneThatWasSavedMuchLater() throws IOException {
    drop("backlog", "old.pdf", FRONTS, 1);
    drop("backlog", "fronts.pdf", FRONTS, 60);
    drop("backlog", "backs.pdf", BACKS, 61);
    watch("backlog");

    List<Job> jobs = running.awaitJobs("backlog", 2);

    assertInReview(job(jobs, "old.pdf"), "came without a partner");
    assertThat(running.documents(job(jobs, "fronts.pdf").id()))
        .map(Scans::read)
        .isEqualTo(DOCUMENTS);
  }

  @Test
  void aDamagedFileFailsAndItsPartnerGoesToReview() throws IOException {
    drop("damaged", "fronts.pdf", "%PDF-1.4 and no more".getBytes(UTF_8), 1);
    drop("damaged", "backs.pdf", BACKS, 2);
    watch("damaged");

    List<Job> jobs = running.awaitJobs("damaged", 2);

    assertThat(job(jobs, "fronts.pdf").status()).isEqualTo(JobStatus.FAILED);
    assertInReview(job(jobs, "backs.pdf"), "could not be joined with fronts.pdf");
  }

  @Test
  void pairingAndAPageOrderTogetherAreRefused() {
    String text =
        RunningService.channelText(
            "folder", "path=watch/both", "pair_files=true", "page_order=duplex");

    assertThat(running.write("both", text).toString()).contains("leave out page_order");
  }
}
