package io.restaple.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class S3ChannelTest {
  @TempDir static Path home;
  static LocalS3 s3;
  static RunningService running;

  @BeforeAll
  static void start() throws IOException {
    s3 = new LocalS3(home.resolve("s3"), "scans", "archive");
    running = RunningService.start(home);
  }

  @AfterAll
  static void stop() {
    running.close();
    s3.close();
  }

  @Test
  void takesObjectsAndPutsTheDocumentsBesideThoseThatAreThere() {
    s3.put("scans", "in/${exchangeId} é+#.pdf", Scans.batch(3001));
    s3.put("scans", "out ${x}/1.pdf", Scans.batch(3091));
    running.channel(
        "bucket",
        "s3",
        s3.parameters("", "scans", "in"),
        s3.parameters("output.", "scans", "out ${x}"),
        "poll_seconds=0.2",
        "after=move",
        "output=s3",
        "filename_template={doc_index}.pdf");

    Job job = running.awaitJobs("bucket", 1).get(0);

    assertThat(job.status()).isEqualTo(JobStatus.AUTO_SPLIT);
    assertThat(job.sourceName()).isEqualTo("${exchangeId} é+#.pdf");
    assertThat(List.of("1.pdf", "1_2.pdf", "2.pdf"))
        .map(name -> Scans.read(s3.get("scans", "out ${x}/" + name)))
        .containsExactly("3091/1 3091/2 3092/1", "3001/1 3001/2", "3002/1");
    assertThat(running.service().jobs().outputs(job.id()).get(0).path())
        .isEqualTo("s3://scans/out ${x}/1_2.pdf");
    running.eventually().until(() -> s3.keys("scans", "in/").equals(s3.keys("scans", "in/done/")));
    assertThat(s3.keys("scans", "in/done/")).hasSize(1);
  }

  @Test
  void aBucketThatKeepsItsObjectsYieldsEachOncePastAThousandKeys() {
    IntStream.range(0, 1005).parallel().forEach(i -> s3.put("archive", i + ".txt", new byte[1]));
    s3.put("archive", "0.pdf", Scans.batch(3101));
    s3.put("archive", "late.pdf", Scans.batch(3103));
    List<String> parameters = s3.parameters("", "archive", "");
    running.channel("archive", "s3", parameters, "poll_seconds=0.2");
    running.awaitJobs("archive", 2);

    running.channel("archive", "s3", parameters, "poll_seconds=0.3");
    s3.put("archive", "later.pdf", Scans.batch(3105));
    s3.put("archive", "0.pdf", Scans.batch(3107));

    assertThat(running.awaitJobs("archive", 4))
        .extracting(Job::sourceName)
        .containsExactlyInAnyOrder("0.pdf", "late.pdf", "later.pdf", "0.pdf");
    assertThat(s3.keys("archive", "")).hasSize(1008);
    assertThat(running.log()).doesNotContain("Channel archive saw this delivery before");
  }

  @Test
  void aWrongKeyMarksTheChannelUnhealthy() throws IOException {
    running.channel(
        "denied", "s3", s3.parameters("", "scans", "x").subList(0, 4), "secret_key=wrong");

    running.awaitProblem("denied", "403");
    running.delete("denied");
  }
}
