package io.restaple.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Connections;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalFtp;
import io.restaple.channel.server.LocalTls;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FtpChannelTest {
  @TempDir static Path home;
  @TempDir Path remote;
  static RunningService running;

  @BeforeAll
  static void start() throws Exception {
    Files.writeString(home.resolve("ca.pem"), LocalTls.certificate());
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  private static void open(String name, LocalFtp ftp, String... more) {
    running.channel(
        name,
        "ftp",
        "port=" + ftp.port(),
        "username=copier",
        "password=" + LocalFtp.PASSWORD,
        "stable_seconds=0.2",
        "poll_seconds=0.1",
        "output_subdir=" + name,
        List.of(more));
  }

  @Test
  void takesWholeFilesOverTlsInTheSessionOfTheLogin() throws Exception {
    byte[] pdf = Scans.batch(6001);
    Path half = Paper.save(remote.resolve("in box/half.pdf"), Arrays.copyOf(pdf, 2000));
    Paper.save(remote.resolve("in box/zoë/März.pdf"), Scans.batch(6003));
    try (LocalFtp ftp = new LocalFtp(remote, true)) {
      open(
          "copier",
          ftp,
          "host=localhost",
          "ca_file=ca.pem",
          "path=in box",
          "recursive=true",
          "filename_template={subfolder}/{doc_index}");

      assertThat(running.awaitJobs("copier", 1))
          .extracting(Job::sourceName)
          .containsExactly("März.pdf");
      assertThat(Scans.readAll(home.resolve("output/copier/zoë"))).isEqualTo(Scans.documents(6003));
      Files.write(half, Arrays.copyOfRange(pdf, 2000, pdf.length), StandardOpenOption.APPEND);
      running.awaitJobs("copier", 2);
      running.eventually().until(() -> !Files.exists(half));
      assertThat(home.resolve("output/copier/1.pdf")).exists();
      assertThat(Scans.readAll(home.resolve("output/copier"))).containsAll(Scans.documents(6001));
      assertThat(Scans.files(remote.resolve("in box/done"))).hasSize(2);
      assertThat(running.state("copier").problem()).isNull();
      assertThat(Connections.test(running.state("copier").channel()))
          .allMatch(Connections.Result::ok);
      running.delete("copier");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, localhost, '', certificate in ca_file",
    "true, 127.0.0.1, ca.pem, 127.0.0.1",
    "false, localhost, ca.pem, the server offers no TLS"
  })
  void sendsNoPasswordToAServerThatHasNotProvedItsName(
      boolean tls, String host, String ca, String problem) throws Exception {
    try (LocalFtp ftp = new LocalFtp(remote, tls)) {
      open("doubtful", ftp, "host=" + host, "ca_file=" + ca);

      running.awaitProblem("doubtful", problem);
      assertThat(Connections.test(running.state("doubtful").channel()).get(0).message())
          .contains(problem);
      assertThat(ftp.passwords).isEmpty();
      running.delete("doubtful");
    }
  }

  @Test
  void aConnectionTestNamesAWrongPassword() throws Exception {
    try (LocalFtp ftp = new LocalFtp(remote, true)) {
      running.channel(
          "locked",
          "ftp",
          "enabled=false",
          "host=localhost",
          "port=" + ftp.port(),
          "ca_file=ca.pem",
          "username=copier",
          "password=wrong");

      assertThat(Connections.test(running.state("locked").channel()).get(0).message())
          .contains("Login incorrect");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void worksWithoutTlsIfToldToAndNamesWhatItCannotTake(boolean mlsd) throws Exception {
    String plain = "plain-" + mlsd;
    Path scan = Paper.save(remote.resolve("scan.pdf"), Scans.batch(6101));
    Files.createSymbolicLink(remote.resolve("link.pdf"), home.resolve("ca.pem"));
    try (LocalFtp ftp = new LocalFtp(remote, false)) {
      ftp.mlsd = mlsd;
      open(plain, ftp, "host=127.0.0.1", "security=none", "path=/", "after=delete");
      open("astray", ftp, "host=127.0.0.1", "security=none", "path=nowhere");

      assertThat(running.awaitJobs(plain, 1).get(0).status()).isEqualTo(JobStatus.AUTO_SPLIT);
      running.eventually().until(() -> !Files.exists(scan));
      running.awaitProblem(plain, "link.pdf is a link");
      running.awaitProblem("astray", "cannot open the folder nowhere");
      running.delete(plain);
      running.delete("astray");
    }
  }
}
