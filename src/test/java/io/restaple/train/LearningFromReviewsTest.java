package io.restaple.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Outcome;
import io.restaple.command.Cli;
import io.restaple.detect.Office;
import io.restaple.job.JobStatus;
import io.restaple.job.review.Review;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In these channels a form belongs to the invoice before it, which no general model can know. */
class LearningFromReviewsTest {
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

  private static byte[] batch(int serial) {
    return Paper.digital(
        Office.stack(
            Office.invoice("7" + serial + "410", 1),
            Office.form("Tamsin Okoro", "0" + serial + "/02/1991"),
            Office.invoice("7" + serial + "525", 1),
            Office.form("Bruno Halvard", "1" + serial + "/11/1978")));
  }

  private static Review review(String channel, int serial) {
    UUID job = running.upload(channel, "scan.pdf", batch(serial));
    running.awaitJob(job, JobStatus.REVIEW);
    return running.service().reviews().ofJob(job).orElseThrow();
  }

  private static void approve(String channel, int serial, int pagesEach) {
    Review review = review(channel, serial);
    List<Document> documents = new ArrayList<>();
    for (int page = 1; page <= 4; page += pagesEach) {
      documents.add(
          new Document(
              page, page + pagesEach - 1, "trade account", 1, 1, "reviewed", Extraction.NONE));
    }
    Outcome proposed = review.proposed();
    Outcome corrected =
        new Outcome(
            proposed.split().withDocuments(documents),
            1,
            proposed.verdicts(),
            List.of(),
            proposed.usage(),
            Map.of(),
            false);
    running.service().approvals().approve(review.id(), corrected, "desk", null);
  }

  private static Cli.Result train(String channel) {
    return Cli.run(home, "train", "--reviews", "--channel", channel);
  }

  @Test
  void aChannelLearnsItsCorrectionsAndOtherChannelsDoNot() {
    running.channel("joining", "upload", "confidence_threshold=1");
    running.channel("other", "upload", "confidence_threshold=1");
    approve("joining", 1, 2);
    assertThat(train("joining").err()).contains("at least 4", "joining has 1");
    for (int serial = 2; serial <= 4; serial++) {
      approve("joining", serial, 2);
    }

    Cli.Result result = train("joining");

    assertThat(result.out())
        .as(result.err())
        .containsPattern("Before +0.500")
        .containsPattern("After +1.000")
        .contains("Kept");
    assertThat(review("joining", 9).proposed().split().documents())
        .extracting(Document::firstPage, Document::type)
        .containsExactly(tuple(1, "trade account"), tuple(3, "trade account"));
    assertThat(review("other", 9).proposed().split().documents()).hasSize(4);
  }

  @Test
  void aModelThatIsWorseOnTheHeldBackReviewsIsNotKept() {
    running.channel("fickle", "upload", "confidence_threshold=1");
    for (int serial = 1; serial <= 4; serial++) {
      approve("fickle", serial, serial < 4 ? 2 : 1);
    }

    assertThat(train("fickle").out()).containsPattern("Before +1.000").contains("not kept");
    assertThat(home.resolve("models/fickle.model")).doesNotExist();
  }
}
