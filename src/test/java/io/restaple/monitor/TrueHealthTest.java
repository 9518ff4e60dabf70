package io.restaple.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.config.Network;
import io.restaple.job.Job;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What cannot be taken is named, with its cause. */
class TrueHealthTest {
  private static final List<String> QUICK = List.of("stable_seconds=0", "poll_seconds=0.1");

  @TempDir static Path home;
  static RunningService running;

  @BeforeAll
  static void start() {
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
  }

  /** Only a URI can give Java a name that is not UTF-8. */
  private static void saveInLatin1(String folder, String escaped) throws IOException {
    Path file =
        Path.of(URI.create(Files.createDirectories(home.resolve(folder)).toUri() + escaped));
    Paper.save(file, Scans.batch(9001));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aLatin1NameIsTakenOrElseNamed() throws IOException {
    saveInLatin1("latin", "M%E4rz+1.pdf");
    saveInLatin1("latin", "J%FCrgen/scan.pdf");
    saveInLatin1("kept", "M%E4rz.pdf");
    running.channel("latin", "folder", QUICK, "path=latin", "recursive=true");
    running.channel("kept", "folder", QUICK, "path=kept", "after=keep");

    assertThat(running.awaitJobs("latin", 1))
        .extracting(Job::sourceName)
        .containsExactly("März+1.pdf");
    running.awaitProblem("latin", "rgen must be renamed, as its name is not UTF-8");
    running.awaitProblem("kept", "rz.pdf must be renamed, as its name is not UTF-8");
  }

  @Test
  void eachPersonsFolderNamesTheOutputAndTheDoneFolderIsLeftAlone() throws IOException {
    byte[] pdf = Scans.batch(9101);
    for (String person : List.of("ann", "bob/done", "done/2020")) {
      Path scan = Paper.save(home.resolve("staff/" + person + "/scan.pdf"), pdf);
      Files.setLastModifiedTime(scan, FileTime.fromMillis(1_000_000));
    }
    Files.createSymbolicLink(home.resolve("staff/ann/loop"), home.resolve("staff"));
    running.channel(
        "staff",
        "folder",
        QUICK,
        "path=staff",
        "recursive=true",
        "output_subdir=staff",
        "filename_template={subfolder}/{doc_index}");

    running.awaitJobs("staff", 2);
    running.eventually().until(() -> Scans.files(home.resolve("staff/done")).size() == 3);
    running.awaitProblem("staff", "ann/loop is a link to a folder");
    assertThat(running.jobs("staff")).hasSize(2);
    assertThat(Scans.readAll(home.resolve("output/staff/ann"))).isEqualTo(Scans.documents(9101));
    assertThat(Scans.readAll(home.resolve("output/staff/bob/done")))
        .isEqualTo(Scans.documents(9101));
    String loop =
        RunningService.channelText("folder", "path=output", "recursive=true", "output_subdir=a/b");
    assertThat(running.write("loop", loop).fileError()).contains("would never stop");
  }

  @ParameterizedTest
  @CsvSource({
    "ftp, ftp://127.0.0.1:%d/in",
    "sftp, sftp://u@127.0.0.1:%d/in",
    "imap, imap://127.0.0.1:%d"
  })
  void aPlainRouteWhoseServerIsDownIsUnhealthy(String name, String uri) throws IOException {
    running.write(
        name,
        """
        - from:
            uri: %s
            parameters: {username: u, password: p, initialDelay: 0}
            steps: [{to: "direct:intake"}]
        """
            .formatted(uri.formatted(RunningService.freePort())));

    running.awaitProblem(name, "Connection refused");
    running.delete(name);
  }

  @Test
  void soIsOneWhoseBrokerIsDown() throws IOException {
    running.write(
        "broker",
        """
        - beans:
            - name: downBroker
              type: org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory
              properties: {brokerURL: "tcp://127.0.0.1:%d"}
        - from:
            uri: jms:scans?connectionFactory=#downBroker
            steps: [{to: "direct:intake"}]
        """
            .formatted(RunningService.freePort()));

    running.awaitProblem("broker", "its broker does not answer");
    running.delete("broker");
  }

  @Test
  void aChannelFileCountsHoweverItsEndingIsSpelled() {
    String text =
        RunningService.channelText("upload", "review=no")
            + "- from: {uri: 'direct:loud', steps: [{to: 'direct:intake'}]}\n";
    Path file = Paper.save(home.resolve("channels/scans.YAML"), text.getBytes(UTF_8));
    running.service().channels().reload();

    assertThat(running.state("scans").fileError()).isNull();
    assertThat(running.state("scans").file()).isEqualTo(file);
  }

  @Test
  void aFullDataFolderShowsEverywhere(@TempDir Path other) throws Exception {
    try (RunningService full =
        RunningService.start(other, Map.of("RESTAPLE_LIMITS__MIN_FREE_MB", "2000000000"))) {
      assertThat(full.state("general").problem()).contains("data is full");
      assertThat(get(full, "/health/ready").statusCode()).isEqualTo(503);
      assertThat(get(full, "/api/v1/health").body()).contains("degraded");
    }
  }

  private static HttpResponse<String> get(RunningService service, String path) throws Exception {
    return Network.PLAIN
        .clientFor(service.uri(""))
        .send(
            HttpRequest.newBuilder(service.uri(path)).build(),
            HttpResponse.BodyHandlers.ofString());
  }
}
