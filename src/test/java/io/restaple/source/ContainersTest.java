package io.restaple.source;

import static io.restaple.channel.server.LocalMail.attached;
import static io.restaple.channel.server.LocalMail.mail;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.LeftOut;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalMail;
import io.restaple.channel.server.LocalS3;
import io.restaple.channel.server.LocalSftp;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.intake.Intake;
import io.restaple.job.intake.MailPieces;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.FolderStore;
import io.restaple.paper.Invoices;
import io.restaple.paper.Packs;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mails and archives through the service's real routes. */
class ContainersTest {
  private static final Map<String, String> SECRETS = Map.of("SFTP_PASSWORD", LocalSftp.PASSWORD);

  @TempDir static Path home;
  static LocalMail server;
  static RunningService running;

  @BeforeAll
  static void start() {
    server = new LocalMail();
    running = RunningService.start(home, SECRETS);
  }

  @AfterAll
  static void stop() {
    running.close();
    server.close();
  }

  private static String mailbox(String name, Object... more) {
    String address = name + "@example.com";
    running.channel(
        name,
        "mail",
        server.mailbox(address),
        "password=" + LocalMail.PASSWORD,
        "output_subdir=" + name,
        List.of(more));
    return address;
  }

  private static Path folder(String name) throws IOException {
    Path folder = Files.createDirectories(home.resolve("in-" + name));
    running.channel(
        name,
        "folder",
        "path=" + folder,
        "poll_seconds=0.05",
        "stable_seconds=0.1",
        "include_patterns=*",
        "output_subdir=" + name);
    return folder;
  }

  private static List<String> states(List<Job> jobs) {
    return jobs.stream()
        .map(job -> job.sourceName() + " " + job.status().label())
        .sorted()
        .toList();
  }

  private static UUID retry(Job job) throws IOException {
    return running.service().reception().retry(job, List.of());
  }

  @Test
  void anArchiveGivesTheSameJobsByEveryWayIn() throws Exception {
    byte[] zip =
        Packs.zip(
            Packs.files(
                "a.pdf", Scans.batch(6001),
                "more.tar",
                    Packs.tar(
                        Packs.files("b.pdf", Scans.batch(6003), "logo.png", Packs.png(90, 30))),
                "photo.heic", Packs.HEIC));
    Files.write(folder("dropped").resolve("Scans.zip"), zip);
    running.channel("sent", "upload", "output_subdir=sent");
    UUID first = running.upload("sent", "Scans.zip", zip);
    server.deliver(mailbox("mailed"), mail("a@example.org", "", attached("Scans.zip", zip)));

    List<String> remote = List.of("include_patterns=*.zip", "poll_seconds=0.1");
    try (LocalSftp sftp = new LocalSftp(Files.createDirectories(home.resolve("sftp")));
        LocalS3 s3 = new LocalS3(home.resolve("s3"), "scans")) {
      Paper.save(home.resolve("sftp/in/Scans.zip"), zip);
      s3.put("scans", "in/Scans.zip", zip);
      running.channel(
          "fetched",
          "sftp",
          remote,
          sftp.parameters("", "in"),
          "stable_seconds=0.1",
          "output_subdir=fetched");
      running.channel(
          "listed", "s3", remote, s3.parameters("", "scans", "in"), "output_subdir=listed");
      for (String channel : List.of("fetched", "listed")) {
        running.awaitJobs(channel, 3);
        running.delete(channel);
      }
    }

    for (String channel : List.of("dropped", "sent", "mailed", "fetched", "listed")) {
      String whole = channel.equals("mailed") ? "Scans.eml" : "Scans.zip";
      List<Job> jobs = running.awaitJobs(channel, 3);
      assertThat(states(jobs))
          .containsExactly(whole + " failed", "a.pdf auto_split", "b.pdf auto_split");
      assertThat(jobs)
          .allSatisfy(
              job ->
                  assertThat(job.remarks().leftOut())
                      .containsExactly(
                          new LeftOut("logo.png", "logo"),
                          new LeftOut("photo.heic", "cannot be read")));
      assertThat(Scans.readAll(home.resolve("output/" + channel)))
          .containsExactlyInAnyOrder("6001/1 6001/2", "6002/1", "6003/1 6003/2", "6004/1");
    }
    assertThat(running.service().jobs().withSiblings(first)).hasSize(3).startsWith(first);
  }

  @Test
  void retryingAMailDoublesNoneOfItsDocuments() throws Exception {
    server.deliver(
        mailbox("again", "join_attachments=true"),
        mail(
            "a@example.org",
            "",
            attached("a.pdf", Scans.batch(6101)),
            attached("b.pdf", Scans.batch(6103)),
            attached("c.heic", Packs.HEIC)));
    Job failed =
        running.awaitJobs("again", 2).stream()
            .filter(job -> job.error() != null)
            .findFirst()
            .orElseThrow();

    assertThat(retry(failed)).isEqualTo(failed.id());

    assertThat(states(running.awaitJobs("again", 2)))
        .containsExactly("Scans.eml failed", "a.pdf auto_split");
    assertThat(running.job(failed.id()).error()).startsWith("c.heic is a HEIC");
  }

  @Test
  void anElectronicInvoiceIsNotJoinedToTheOtherAttachments() throws Exception {
    byte[] invoice;
    try (PDDocument pdf = Loader.loadPDF(Paper.digital(Invoices.batch(3)))) {
      Packs.embed(pdf, Map.of("factur-x.xml", "<any/>".getBytes(UTF_8)));
      invoice = Paper.bytes(pdf);
    }
    server.deliver(
        mailbox("mixed", "join_attachments=true"),
        mail(
            "a@example.org",
            "",
            attached("e.pdf", invoice),
            attached("a.pdf", Scans.batch(6503)),
            attached("b.pdf", Scans.batch(6505))));

    List<Job> jobs = running.awaitJobs("mixed", 2);

    assertThat(jobs)
        .map(job -> job.sourceName() + " " + job.pageCount())
        .containsExactlyInAnyOrder("e.pdf 3", "a.pdf 6");
    Job whole = jobs.stream().filter(job -> job.pageCount() == 3).findFirst().orElseThrow();
    assertThat(running.documents(whole.id()).get(0)).hasBinaryContent(invoice);
  }

  @Test
  void aRefusedMailIsTakenOnRetryAndACommaInANameRefusesNone() throws Exception {
    String box = mailbox("strict", "allowed_senders=c@example.com");
    server.deliver(
        box, mail("Copier, 2nd floor <c@example.com>", "", attached("a.pdf", Scans.batch(6201))));
    server.deliver(
        box,
        mail(
            "eve@example.org, Copier <c@example.com>",
            "",
            attached("b.pdf", Scans.batch(6203)),
            attached("c.pdf", Scans.batch(6205))));
    List<Job> jobs = running.awaitJobs("strict", 2);
    assertThat(states(jobs)).containsExactly("Scans.eml rejected", "a.pdf auto_split");
    Job refused = jobs.stream().filter(job -> job.error() != null).findFirst().orElseThrow();

    retry(refused);

    assertThat(running.awaitJob(refused.id(), JobStatus.AUTO_SPLIT).sourceName())
        .isEqualTo("b.pdf");
    assertThat(states(running.awaitJobs("strict", 3)))
        .containsExactly("a.pdf auto_split", "b.pdf auto_split", "c.pdf auto_split");
    assertThatThrownBy(() -> retry(running.job(refused.id())))
        .isInstanceOf(ConflictException.class);
  }

  @Test
  void piecesOfAMailMakeOneJobInAnyOrderAndAcrossARestart() throws Exception {
    String box = mailbox("pieces");
    List<String> pieces = Packs.pieces(Scans.batch(6301));
    server.deliver(box, pieces.get(2));
    server.deliver(box, pieces.get(0));
    running.eventually().until(() -> server.unread(box) == 0);
    Job waiting = running.jobs("pieces").get(0);
    assertThat(waiting.status()).isEqualTo(JobStatus.PENDING);
    assertThat(waiting.error()).endsWith("have not come: 2");

    running.close();
    running = RunningService.start(home, SECRETS);
    server.deliver(box, pieces.get(1));
    running.eventually().until(() -> server.unread(box) == 0);

    running.awaitJob(waiting.id(), JobStatus.AUTO_SPLIT);
    assertThat(states(running.jobs("pieces"))).containsExactly("scan.pdf auto_split");
    assertThat(running.documents(waiting.id())).map(Scans::read).isEqualTo(Scans.documents(6301));
  }

  @Test
  void piecesThatWaitADayFailTheirJobUntilTheLastComes() throws Exception {
    String box = mailbox("late");
    List<String> pieces = Packs.pieces(Scans.batch(6401));
    server.deliver(box, pieces.get(0));
    server.deliver(box, pieces.get(1));
    running.eventually().until(() -> server.unread(box) == 0);
    Jdbi jdbi = running.service().database().jdbi();
    FileStore none = new FolderStore(home.resolve("unused"));
    Clock tomorrow = Clock.offset(Clock.systemUTC(), Duration.ofHours(25));

    new MailPieces(jdbi, none, new Intake(jdbi, none, tomorrow), tomorrow).giveUp();

    Job job = running.jobs("late").get(0);
    assertThat(job.status()).isEqualTo(JobStatus.FAILED);
    assertThat(job.error()).endsWith("have not come: the last");
    server.deliver(box, pieces.get(2));
    running.eventually().until(() -> server.unread(box) == 0);
    running.awaitJob(job.id(), JobStatus.AUTO_SPLIT);
  }

  @Test
  void aFileSavedAgainWithMorePagesIsWarnedOf() throws Exception {
    Path file = folder("growing").resolve("scan.pdf");
    List<Sheet> sheets = Invoices.batch(1, 1, 1);
    List<List<Sheet>> saves = List.of(sheets.subList(0, 2), sheets, sheets.subList(1, 3));
    for (int i = 0; i < saves.size(); i++) {
      Files.write(file, Paper.digital(saves.get(i)));
      running.awaitJobs("growing", i + 1);
      running.eventually().until(() -> !Files.exists(file));
    }

    List<Job> warned =
        running.jobs("growing").stream()
            .filter(job -> !job.remarks().warnings().isEmpty())
            .toList();

    assertThat(warned).extracting(Job::pageCount).containsExactly(3);
    assertThat(warned.get(0).remarks().warnings().get(0))
        .startsWith("pages 1 to 2 are the same")
        .endsWith("stable_seconds");
  }
}
