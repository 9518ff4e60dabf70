package io.restaple.source;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.ChannelState;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalSftp;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.sshd.server.session.ServerSession;
import org.apache.sshd.sftp.server.FileHandle;
import org.apache.sshd.sftp.server.SftpEventListener;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SftpChannelTest {
  private static final List<String> QUICK = List.of("stable_seconds=0.2", "poll_seconds=0.1");

  @TempDir static Path home;
  @TempDir static Path remote;
  static LocalSftp sftp;
  static RunningService running;

  @BeforeAll
  static void start() throws IOException {
    sftp = new LocalSftp(remote);
    running = RunningService.start(home, Map.of("SFTP_PASSWORD", LocalSftp.PASSWORD));
  }

  @AfterAll
  static void stop() throws IOException {
    running.close();
    sftp.close();
  }

  @Test
  void takesFilesFromAServerAndSendsTheDocumentsBack() throws IOException {
    Path scan = Paper.save(remote.resolve("drop box/${x} é.pdf"), Scans.batch(2001));
    running.channel(
        "partner",
        "sftp",
        QUICK,
        sftp.parameters("", "drop box"),
        sftp.parameters("output.", "/results/new"),
        "output=sftp",
        "filename_template={doc_type}/{doc_index}.pdf");

    Job job = running.awaitJobs("partner", 1).get(0);

    assertThat(job.status()).isEqualTo(JobStatus.AUTO_SPLIT);
    assertThat(job.sourceName()).isEqualTo("${x} é.pdf");
    assertThat(Scans.readAll(remote.resolve("results/new"))).isEqualTo(Scans.documents(2001));
    assertThat(Scans.files(remote.resolve("results/new/invoice")))
        .extracting(file -> file.getFileName().toString())
        .containsExactly("1.json", "1.pdf", "2.json", "2.pdf");
    running.eventually().until(() -> !Files.exists(scan));
    assertThat(Scans.files(remote.resolve("drop box/done"))).hasSize(1);
    Path download =
        running
            .service()
            .jobs()
            .storedCopy(running.service().jobs().outputs(job.id()).get(1))
            .get();
    assertThat(Scans.read(download)).isEqualTo("2002/1");
    assertThat(running.log()).doesNotContain(LocalSftp.PASSWORD);
  }

  @Test
  void signsInWithAKeyAndWaitsForAHalfWrittenFile() throws IOException {
    Files.writeString(home.resolve("id"), sftp.userKey());
    Files.writeString(home.resolve("hosts"), "[127.0.0.1]:" + sftp.port() + " " + sftp.hostKey());
    byte[] pdf = Scans.batch(2101);
    Path half = Paper.save(remote.resolve("keyed/half.pdf"), Arrays.copyOf(pdf, 2000));
    Paper.save(remote.resolve("keyed/whole.pdf"), Scans.batch(2103));
    running.channel(
        "keyed",
        "sftp",
        QUICK,
        sftp.parameters("", "keyed").subList(0, 4),
        "private_key=id",
        "known_hosts=hosts");
    assertThat(running.awaitJobs("keyed", 1)).extracting(Job::sourceName).containsOnly("whole.pdf");

    Files.write(half, Arrays.copyOfRange(pdf, 2000, pdf.length), APPEND);

    assertThat(running.awaitJobs("keyed", 2))
        .extracting(Job::status)
        .containsExactly(JobStatus.AUTO_SPLIT, JobStatus.AUTO_SPLIT);
  }

  @Test
  void takesFromTheHomeFolderButNoNameThatIsAWildcard() throws IOException {
    Path wild = Paper.save(remote.resolve("a*.pdf"), Scans.batch(2501));
    Path plain = Paper.save(remote.resolve("ab.pdf"), Scans.batch(2503));
    running.channel("home", "sftp", QUICK, sftp.parameters("", ""));

    assertThat(running.awaitJobs("home", 1)).extracting(Job::sourceName).containsExactly("ab.pdf");

    running.eventually().until(() -> !Files.exists(plain));
    running.awaitProblem("home", "a*.pdf must be renamed");
    assertThat(wild).exists();
    assertThat(Scans.files(remote.resolve("done"))).hasSize(1);
    running.delete("home");
  }

  @Test
  void neverOverwritesAFileOnTheServer() throws IOException {
    Path theirs = Paper.save(remote.resolve("shared/1.pdf"), Scans.batch(2291));
    running.channel(
        "shared",
        "upload",
        sftp.parameters("output.", "shared"),
        "output=sftp",
        "filename_template={doc_index}.pdf");
    UUID first = running.upload("shared", "a.pdf", Scans.batch(2201));
    UUID second = running.upload("shared", "b.pdf", Scans.batch(2203));
    running.awaitJob(first, JobStatus.AUTO_SPLIT);
    running.awaitJob(second, JobStatus.AUTO_SPLIT);

    assertThat(Scans.read(theirs)).isEqualTo("2291/1 2291/2 2292/1");
    assertThat(Scans.readAll(remote.resolve("shared")))
        .hasSize(5)
        .containsAll(Scans.documents(2201))
        .containsAll(Scans.documents(2203));
    assertThat(remote.resolve("shared/1_2.json")).content().contains("1_2.pdf");
  }

  @Test
  void aWrongHostKeyOrPasswordMarksOnlyThatChannelUnhealthy() throws IOException {
    Path scan = Paper.save(remote.resolve("guarded/scan.pdf"), Scans.batch(2301));
    List<String> good = sftp.parameters("", "guarded");
    running.channel(
        "impostor", "sftp", QUICK, good.subList(0, 5), "host_key=" + LocalSftp.anotherHostKey());
    running.channel(
        "locked", "sftp", QUICK, good.subList(0, 4), good.get(5), "password={{env:LATER:wrong}}");

    running.awaitProblem("impostor", "HostKey has been changed");
    running.awaitProblem("locked", "Auth fail");
    assertThat(scan).exists();
    assertThat(running.state("general").health()).isEqualTo(ChannelState.Health.HEALTHY);

    Files.writeString(home.resolve(".env"), "LATER='" + LocalSftp.PASSWORD + "'\n");

    assertThat(running.awaitJobs("locked", 1).get(0).status()).isEqualTo(JobStatus.AUTO_SPLIT);
    assertThat(running.jobs("impostor")).isEmpty();
    running.delete("impostor");
  }

  @Test
  void aServerThatIsDownIsTriedAgainInBothDirections(@TempDir Path other) throws IOException {
    try (LocalSftp flaky = new LocalSftp(other)) {
      flaky.close();
      Paper.save(other.resolve("in/scan.pdf"), Scans.batch(2401));
      running.channel("from-down", "sftp", QUICK, flaky.parameters("", "in"));
      running.channel("to-down", "upload", flaky.parameters("output.", "out"), "output=sftp");
      UUID waiting = running.upload("to-down", "scan.pdf", Scans.batch(2403));
      running.awaitProblem("from-down", "Connection refused");
      running.awaitProblem("to-down", "cannot write to sftp://partner@127.0.0.1");
      running.awaitJob(running.upload("general", "a.pdf", Scans.batch(2405)), JobStatus.AUTO_SPLIT);
      assertThat(running.job(waiting).status()).isEqualTo(JobStatus.PROCESSING);

      flaky.start();

      assertThat(running.awaitJob(waiting, JobStatus.AUTO_SPLIT).error()).isNull();
      assertThat(Scans.readAll(other.resolve("out"))).isEqualTo(Scans.documents(2403));
      running.awaitJobs("from-down", 1);
      running.eventually().until(() -> running.state("from-down").problem() == null);
      running.delete("from-down");
    }
  }

  @Test
  void watchesSubfoldersAndNamesALink() throws IOException {
    Path scan = Paper.save(remote.resolve("staff/ann/post/scan.pdf"), Scans.batch(2601));
    Files.createSymbolicLink(
        remote.resolve("staff/link.pdf"),
        Paper.save(remote.resolve("staff/a.bin"), Scans.batch(2603)));
    running.channel(
        "staff",
        "sftp",
        QUICK,
        sftp.parameters("", "staff"),
        "recursive=true",
        "output_subdir=staff",
        "filename_template={subfolder}/{doc_index}");

    running.awaitJobs("staff", 1);
    running.eventually().until(() -> !Files.exists(scan));
    running.awaitProblem("staff", "link.pdf is a link");
    assertThat(Scans.readAll(home.resolve("output/staff/ann/post")))
        .isEqualTo(Scans.documents(2601));
    assertThat(Scans.files(remote.resolve("staff/done/ann/post"))).hasSize(1);
    running.delete("staff");
  }

  @Test
  void anOldServerIsReachedOnceItsAlgorithmsAreAllowedAndJobsShareLogins(@TempDir Path other)
      throws IOException {
    try (LocalSftp old =
        new LocalSftp(
            other,
            server -> {
              server.setSignatureFactoriesNames("ssh-rsa");
              server.setCipherFactoriesNames("aes128-cbc");
            })) {
      List<String> output = old.parameters("output.", "out");
      running.channel("old", "upload", output, "output=sftp");
      UUID first = running.upload("old", "a.pdf", Scans.batch(2701));
      running.awaitProblem("old", "offers only ssh-rsa; allow one of these with extra_algorithms");

      running.channel(
          "old", "upload", output, "output=sftp", "output.extra_algorithms=ssh-rsa, aes128-cbc");
      running.awaitJob(first, JobStatus.AUTO_SPLIT);
      int logins = old.logins();
      running.awaitJob(running.upload("old", "b.pdf", Scans.batch(2703)), JobStatus.AUTO_SPLIT);

      assertThat(Scans.readAll(other)).hasSize(4);
      assertThat(old.logins()).isEqualTo(logins);
      old.close();
      old.start();
      running.awaitJob(running.upload("old", "c.pdf", Scans.batch(2705)), JobStatus.AUTO_SPLIT);
    }
  }

  @Test
  void writesDirectlyWhereRenamesAreForbiddenAndMendsAFileThatBrokeOff(@TempDir Path other)
      throws IOException {
    AtomicBoolean broke = new AtomicBoolean();
    SftpSubsystemFactory strict = new SftpSubsystemFactory();
    strict.addSftpEventListener(
        new SftpEventListener() {
          @Override
          public void moving(
              ServerSession session, Path from, Path to, Collection<CopyOption> options)
              throws IOException {
            throw new AccessDeniedException(to.toString());
          }

          @Override
          public void writing(
              ServerSession session,
              String id,
              FileHandle file,
              long offset,
              byte[] data,
              int from,
              int length)
              throws IOException {
            if (!broke.getAndSet(true)) {
              throw new IOException("the disk is full");
            }
          }
        });
    try (LocalSftp dropBox =
        new LocalSftp(other, server -> server.setSubsystemFactories(List.of(strict)))) {
      running.channel(
          "drop",
          "upload",
          dropBox.parameters("output.", ""),
          "output=sftp",
          "output.direct_write=true");

      running.awaitJob(running.upload("drop", "a.pdf", Scans.batch(2801)), JobStatus.AUTO_SPLIT);

      assertThat(broke).isTrue();
      assertThat(Scans.readAll(other)).isEqualTo(Scans.documents(2801));

      running.channel("drop", "upload", dropBox.parameters("output.", ""), "output=sftp");
      UUID renamed = running.upload("drop", "b.pdf", Scans.batch(2803));
      running.awaitProblem("drop", "set output.direct_write");
      running.channel(
          "drop",
          "upload",
          dropBox.parameters("output.", ""),
          "output=sftp",
          "output.direct_write=true");
      running.awaitJob(renamed, JobStatus.AUTO_SPLIT);
    }
  }
}
