package io.restaple.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Outcome;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.review.Decision;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviewer;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewFlowTest {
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

  private static Review review(String channel) {
    running.channel(channel, "upload", "confidence_threshold=1", "output_subdir=" + channel);
    UUID job = running.upload(channel, "scan.pdf", Paper.digital(Invoices.batch(2, 1)));
    running.awaitJob(job, JobStatus.REVIEW);
    return running.service().reviews().ofJob(job).orElseThrow();
  }

  @Test
  void anEmptyHomeGetsTheShippedChannels() {
    assertThat(running.service().channels().list())
        .extracting(state -> state.name() + " " + state.health().label())
        .contains(
            "general healthy",
            "invoices healthy",
            "example-mail disabled",
            "example-sftp disabled",
            "example-s3 disabled",
            "example-route disabled");
    assertThat(home.resolve("watch/invoices")).isDirectory();
  }

  @Test
  void aRejectionIsFinalAndWritesNothing() {
    Review review = review("rejecting");
    running.service().approvals().reject(review, new Reviewer("desk"), "wrong tray");

    assertThat(running.job(review.jobId()).status()).isEqualTo(JobStatus.REJECTED);
    assertThatThrownBy(() -> running.service().approvals().approve(review.id(), null, "x", null))
        .isInstanceOf(ConflictException.class)
        .hasMessageContaining("already rejected by desk");
    assertThat(home.resolve("output/rejecting")).doesNotExist();
  }

  @Test
  void anApprovalWritesTheReviewersSplitBeforeItReturnsEvenIfTheChannelIsGone() throws Exception {
    Review review = review("approving");
    assertThat(home.resolve("output/approving")).doesNotExist();
    Outcome proposed = review.proposed();
    Document all = new Document(1, 3, "letter", 1, 1, "by hand", Extraction.NONE);
    Outcome joined =
        new Outcome(
            proposed.split().withDocuments(List.of(all)),
            proposed.confidence(),
            proposed.verdicts(),
            proposed.doubts(),
            proposed.usage(),
            Map.of(),
            false);
    running.delete("approving");

    Job job = running.service().approvals().approve(review.id(), joined, "desk", "one letter");

    assertThat(job.status()).as(running.log()).isEqualTo(JobStatus.APPROVED);
    assertThat(running.documents(job.id()))
        .singleElement()
        .satisfies(pdf -> assertThat(pdf.toString()).endsWith("_letter_001.pdf"))
        .satisfies(pdf -> assertThat(Paper.pageTexts(pdf)).hasSize(3));
    Decision decision = running.service().reviews().decisions(review.id()).get(0);
    assertThat(decision.by()).isEqualTo("desk");
    assertThat(decision.changes())
        .containsExactly(
            "changed the type at page 1 from invoice to letter", "removed the cut before page 3");
  }
}
