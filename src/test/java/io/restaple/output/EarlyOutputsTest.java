package io.restaple.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalMail;
import io.restaple.channel.server.LocalSftp;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Post;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Early delivery to outputs other than a folder, and together with other rules. */
class EarlyOutputsTest {
  private static final String SURE = "1/1 1/2";
  private static final String HELD = "2/1";

  @TempDir static Path temp;
  private static RunningService running;

  @BeforeAll
  static void start() {
    running =
        RunningService.start(
            temp.resolve("home"),
            Map.of("SFTP_PASSWORD", LocalSftp.PASSWORD, "RESTAPLE_JOBS__RETENTION_DAYS", "0"));
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static UUID hold(String channel, byte[] batch, Object... parameters) {
    running.channel(channel, "upload", Scans.EARLY, List.of(parameters));
    return running.awaitJob(running.upload(channel, "scan.pdf", batch), JobStatus.REVIEW).id();
  }

  private static void approve(UUID job) {
    running
        .service()
        .approvals()
        .approve(running.service().reviews().ofJob(job).orElseThrow().id(), null, "clerk", null);
    running.awaitJob(job, JobStatus.APPROVED);
  }

  @Test
  void aMailOutputGetsEachPartAndTheSenderOneReplyAtTheEnd() throws Exception {
    try (LocalMail mail = new LocalMail()) {
      running.channel(
          "desk",
          "mail",
          Scans.EARLY,
          mail.mailbox("scans@example.com"),
          "password=" + LocalMail.PASSWORD,
          "reply=true",
          mail.smtp("reply."),
          "output=mail",
          "output.to=books@example.com",
          "output.from=restaple@example.com",
          mail.smtp("output."));
      mail.deliver(
          "scans@example.com",
          LocalMail.mail("ann@example.org", "", LocalMail.attached("scan.pdf", Scans.halfSure(1))));
      UUID job = running.awaitJobs("desk", 1).get(0).id();
      assertThat(mail.received("books@example.com"))
          .map(Scans::attachedTo)
          .containsExactly(List.of(SURE));
      assertThat(mail.received("ann@example.org")).isEmpty();

      approve(job);

      assertThat(mail.received("books@example.com"))
          .map(Scans::attachedTo)
          .containsExactly(List.of(SURE), List.of(HELD));
      assertThat(mail.received("ann@example.org"))
          .map(Scans::attachedTo)
          .containsExactly(List.of(SURE, HELD));
      running.delete("desk");
    }
  }

  @Test
  void whatWasFetchedFromAnSftpServerDoesNotComeAgain() throws IOException {
    try (LocalSftp sftp = new LocalSftp(temp.resolve("sftp"))) {
      UUID job =
          hold("partner", Scans.halfSure(1), "output=sftp", sftp.parameters("output.", "out"));
      assertThat(Scans.readAll(temp.resolve("sftp/out"))).containsExactly(SURE);
      for (Path fetched : Scans.files(temp.resolve("sftp/out"))) {
        Files.delete(fetched);
      }

      approve(job);

      assertThat(Scans.readAll(temp.resolve("sftp/out"))).containsExactly(HELD);
      assertThat(Scans.files(temp.resolve("sftp/out"))).hasSize(2);
    }
  }

  @Test
  void aCamelEndpointHearsOfEachFileOnce() {
    Path folder = temp.resolve("endpoint");
    UUID job = hold("erp", Scans.halfSure(1), "output=file:" + folder + "?fileExist=Fail");
    assertThat(Scans.readAll(folder)).containsExactly(SURE);

    approve(job);

    assertThat(Scans.readAll(folder)).containsExactly(SURE, HELD);
  }

  @Test
  void aTriggerTakesWhatFollowsItAlongAndRetentionLeavesTheWaitingRest() throws IOException {
    List<Sheet> sheets =
        Stream.of(
                Invoices.invoice("INV-1", 2), List.of(Post.letter(1)), Invoices.undated("INV-2", 1))
            .flatMap(List::stream)
            .toList();
    UUID job =
        hold(
            "bundles",
            Paper.digital(sheets),
            "split_trigger_types=invoice",
            "output_subdir=bundles");
    assertThat(running.documents(job))
        .singleElement()
        .satisfies(file -> assertThat(Paper.pageTexts(file)).hasSize(3));

    running.service().retention().expire();
    running.service().retention().clear();
    approve(job);

    assertThat(Scans.readAll(temp.resolve("home/output/bundles"))).containsExactly(SURE, HELD);
  }
}
