package io.restaple.work;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.job.Jobs;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Transitions;
import io.restaple.read.BatchReader;
import io.restaple.read.OpenPages;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps around the pipeline: choosing a lane before it, and storing its result after it. */
public final class Splitting {
  private static final Logger LOG = LoggerFactory.getLogger(Splitting.class);

  private final BatchReader reader;
  private final Jobs jobs;
  private final Tasks tasks;
  private final Transitions transitions;
  private final Sampling sampling;
  private final int largePages;
  private final BiConsumer<String, Outcome> observer;

  /**
   * Sets the steps up.
   *
   * @param observer is told the channel and outcome of each stored decision
   */
  public Splitting(
      BatchReader reader,
      Jobs jobs,
      Tasks tasks,
      Transitions transitions,
      Sampling sampling,
      int largePages,
      BiConsumer<String, Outcome> observer) {
    this.reader = reader;
    this.jobs = jobs;
    this.tasks = tasks;
    this.transitions = transitions;
    this.sampling = sampling;
    this.largePages = largePages;
    this.observer = observer;
  }

  public boolean isTooLargeForLane(TaskRun run, Batch batch) {
    if (run.task().lane() == Task.Lane.LARGE) {
      return false;
    }
    try (OpenPages pages = reader.open(batch)) {
      jobs.progress(batch.jobId(), 0, pages.count());
      return pages.count() > largePages;
    }
  }

  public void moveToLargeLane(TaskRun run) {
    tasks.release(run.task(), Task.Lane.LARGE);
  }

  /** The stored split of a job, on its reopened pages. */
  public Proposal resume(TaskRun run, OpenBatch open) {
    Outcome stored = jobs.outcome(run.job().id()).orElseThrow();
    Outcome outcome = run.task().kind() == Task.Kind.EXTRACT ? stored.approved() : stored;
    return new Proposal(open.batch(), open.pages(), outcome);
  }

  public void decide(TaskRun run, Proposal proposal) {
    if (!proposal.outcome().reviewed()) {
      jobs.warn(run.job(), proposal.pages().warnings());
      sampling.note(run, proposal, proposal.outcome().split().documents());
    }
    transitions.decide(run.task(), proposal.outcome());
    tell(run, proposal.outcome(), proposal.outcome().reviewed() ? "Approved" : "Split");
  }

  public void askForReview(TaskRun run, Proposal proposal) {
    List<Document> early =
        proposal.sureDocuments().stream().map(proposal.outcome().split().documents()::get).toList();
    jobs.warn(run.job(), proposal.pages().warnings());
    sampling.note(run, proposal, early);
    transitions.review(run.task(), proposal.outcome(), early);
    tell(run, proposal.outcome(), "Waiting for review");
  }

  private void tell(TaskRun run, Outcome outcome, String what) {
    observer.accept(run.channel().name(), outcome);
    LOG.info(
        "{}: {} pages, {} documents, confidence {}",
        what,
        outcome.split().pageCount(),
        outcome.split().documents().size(),
        String.format(Locale.ROOT, "%.2f", outcome.confidence()));
  }
}
