package io.restaple.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.job.delivery.Output;
import io.restaple.job.delivery.OutputNames;
import io.restaple.job.store.ChannelTexts;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Ticket;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** What the job store does, on whichever database. */
abstract class JobStoreContract extends ReviewStoreContract {

  @Test
  void oneDeliverySeenByManyAtOnceIsOneJob() throws Exception {
    List<UUID> ids = atOnce(6, () -> accept("scans", "a\0/b'; --.pdf", "content"));

    assertThat(ids).containsOnly(ids.get(0));
    assertThat(tasks.due()).hasSize(1);
    assertThat(jobs.find(ids.get(0)).orElseThrow().sourceName()).isEqualTo("b'; --.pdf");
    assertThat(jobs.original(ids.get(0)).orElseThrow()).hasContent("content");
    assertThat(accept("scans", "a\0/b'; --.pdf", "other content")).isNotEqualTo(ids.get(0));
  }

  @Test
  void oneWorkerGetsATaskAndADeadNodesTaskGoesToAnother() throws Exception {
    UUID job = accept("scans", "a.pdf", "a");
    UUID id = UUID.fromString(tasks.due().get(0).id());
    List<Task> claimed =
        atOnce(6, () -> tasks.claim(id)).stream().flatMap(Optional::stream).toList();
    assertThat(claimed).hasSize(1);

    pass(LEASE.minusSeconds(1));
    claimed.forEach(tasks::renew);
    pass(LEASE.minusSeconds(1));
    assertThat(tasks.due()).isEmpty();
    pass(Duration.ofSeconds(2));
    Task taken = next(new Tasks(jdbi, "there", LEASE, clock));

    assertThat(taken.starts()).isEqualTo(2);
    tasks.requireHeld(taken);
    assertThatThrownBy(() -> tasks.requireHeld(claimed.get(0)))
        .isInstanceOf(ConflictException.class);
    assertThatThrownBy(() -> transitions.review(claimed.get(0), TWO, List.of()))
        .isInstanceOf(ConflictException.class);
    assertThat(reviews.ofJob(job)).isEmpty();
    assertThat(status(job)).isEqualTo(JobStatus.PROCESSING);
  }

  @Test
  void aLostTicketIsIssuedAgainAndABusyChannelLeavesRoomForOthers() throws IOException {
    for (int i = 0; i < 20; i++) {
      accept("busy", i + ".pdf", "x");
    }
    accept("quiet", "a.pdf", "x");

    List<Ticket> first = tasks.due();
    assertThat(first).hasSize(5);
    assertThat(tasks.due()).isEmpty();
    pass(LEASE.plusSeconds(1));
    assertThat(tasks.due()).containsExactlyInAnyOrderElementsOf(first);
  }

  @Test
  void aFailedJobIsRetriedFromTheStepThatFailed() throws IOException {
    UUID job = accept("scans", "a.pdf", "a");
    Task split = next(tasks);
    transitions.decide(split, TWO);
    transitions.postpone(split, "disk full", Duration.ofMinutes(1));
    assertThat(due(tasks)).isEmpty();
    assertThat(new Backlog(jdbi, clock).trouble("scans")).contains("disk full");
    pass(Duration.ofMinutes(1));
    transitions.fail(next(tasks), "still full");
    assertThat(jobs.find(job).orElseThrow().error()).isEqualTo("still full");

    jobs.retry(job);
    assertThatThrownBy(() -> jobs.retry(job)).isInstanceOf(ConflictException.class);
    Task write = next(tasks);
    assertThat(write.kind()).isEqualTo(Task.Kind.WRITE);
    assertThat(jobs.outcome(job)).contains(TWO);
    Output output =
        new Output(job, 0, List.of(1, 2), "a.pdf", "s3://out/a.pdf", true, false, "ab".repeat(32));
    transitions.written(write, List.of(output));
    transitions.fail(next(tasks), "bucket gone");

    jobs.retry(job);
    Task send = next(tasks);
    assertThat(send.kind()).isEqualTo(Task.Kind.SEND);
    transitions.arrived(send, output, output.path());
    transitions.sent(send);
    assertThat(jobs.outputs(job)).singleElement().matches(Output::sent);
    assertThat(jobs.find(job).orElseThrow())
        .returns(JobStatus.AUTO_SPLIT, Job::status)
        .returns(null, Job::error)
        .returns(TWO.usage(), Job::usage);
  }

  @Test
  void retentionRemovesFilesOfFinishedJobsAndClearingKeepsWhatWaits() throws IOException {
    UUID done = accept("scans", "done.pdf", "done");
    transitions.written(next(tasks), List.of());
    UUID failed = accept("scans", "failed.pdf", "failed");
    transitions.fail(next(tasks), "torn");
    transitions.sent(next(tasks));
    UUID waiting = accept("scans", "waiting.pdf", "waiting");
    transitions.review(next(tasks), TWO, List.of());
    transitions.sent(next(tasks));
    List<String> forgotten = new ArrayList<>();
    Retention retention = new Retention(jdbi, files, forgotten::add, Duration.ofDays(30), clock);

    pass(Duration.ofDays(29));
    retention.expire();
    assertThat(jobs.original(done)).isPresent();
    pass(Duration.ofDays(2));
    retention.expire();

    assertThat(jobs.original(done)).isEmpty();
    assertThat(forgotten).containsExactly(jobs.find(done).orElseThrow().sha256());
    assertThat(jobs.original(failed)).isPresent();
    assertThat(retention.clear()).isEqualTo(2);
    assertThat(jobs.original(failed)).isEmpty();
    assertThat(jobs.original(waiting)).isPresent();
    assertThat(new Backlog(jdbi, clock).counts())
        .containsExactly(new Backlog.JobCount("scans", "review", 1));
    assertThat(jobs.find(accept("scans", "done.pdf", "done"))).as("not taken again").isEmpty();
  }

  @Test
  void aNameAtAnOutputBelongsToOneJob() throws Exception {
    OutputNames names = new OutputNames(jdbi);
    UUID job = UUID.randomUUID();

    assertThat(atOnce(6, () -> names.reserve("out", "a.pdf", UUID.randomUUID())))
        .containsOnlyOnce(true);
    assertThat(List.of(names.reserve("out", "b.pdf", job), names.reserve("out", "b.pdf", job)))
        .containsOnly(true);
  }

  @Test
  void aChannelsTextIsVersionedAndOutlivesItsDeletion() {
    ChannelTexts texts = new ChannelTexts(jdbi, "here");
    texts.publish("scans", "one", false);
    texts.note(new ChannelTexts.Copy("scans", "digest", 1));

    assertThat(texts.publish("scans", "one", true).version()).isEqualTo(2);
    assertThat(texts.find("scans")).contains(new ChannelTexts.Text("scans", "one", true, 2));
    assertThat(texts.copies()).hasSize(1);
    assertThat(new ChannelTexts(jdbi, "there").copies()).isEmpty();
  }

  @Test
  void refusesAMoveThatTheStatesDoNotHave() throws IOException {
    UUID job = accept("scans", "a.pdf", "a");

    assertThatThrownBy(
            () -> jdbi.useTransaction(h -> JobStates.move(h, job, JobStatus.APPROVED, null, 0)))
        .isInstanceOf(ConflictException.class)
        .hasMessage("a job cannot go from pending to approved");
    assertThat(status(job)).isEqualTo(JobStatus.PENDING);
  }
}
