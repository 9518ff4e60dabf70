package io.restaple.work;

import io.restaple.batch.Outcome;
import io.restaple.channel.Channels;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviewer;
import io.restaple.job.review.Reviews;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decides a review, and writes what that calls for at once. */
public final class Approvals {
  /** How long the caller waits for the files of a large batch. */
  private static final Duration WAIT = Duration.ofSeconds(10);

  private final Reviews reviews;
  private final Jobs jobs;
  private final Tasks tasks;
  private final Channels channels;
  private final Worker worker;
  private final int largePages;

  public Approvals(
      Reviews reviews, Jobs jobs, Tasks tasks, Channels channels, Worker worker, int largePages) {
    this.largePages = largePages;
    this.channels = channels;
    this.reviews = reviews;
    this.jobs = jobs;
    this.tasks = tasks;
    this.worker = worker;
  }

  /**
   * Returns the job, approved if its files are in the output folder. It is still in progress if the
   * output is remote or down or the batch takes long to write, and then goes on by itself.
   *
   * @param outcome the version to approve; null for the one that is saved
   * @throws ConflictException if the review is not pending
   */
  public Job approve(UUID review, @Nullable Outcome outcome, String who, @Nullable String notes) {
    return approve(review, outcome, new Reviewer(who), notes);
  }

  /** Likewise for a reviewer who may hold a claim. */
  public Job approve(UUID review, @Nullable Outcome outcome, Reviewer who, @Nullable String notes) {
    reviews.approve(review, outcome, who, notes, tasks).ifPresent(this::write);
    return jobOf(review);
  }

  /** Returns the job, which keeps whatever it has delivered. */
  public Job reject(Review review, Reviewer who, @Nullable String notes) {
    reviews
        .reject(review.id(), who, notes, channels.tellsOfEnds(review.channel()), tasks)
        .ifPresent(this::write);
    return jobOf(review.id());
  }

  private void write(Task task) {
    if (jobs.find(task.jobId()).filter(job -> job.pageCount() > largePages).isPresent()) {
      worker.runAside(task, WAIT);
    } else {
      worker.run(task);
    }
  }

  private Job jobOf(UUID review) {
    return reviews
        .find(review)
        .flatMap(decided -> jobs.find(decided.jobId()))
        .orElseThrow(() -> new ConflictException("the job was cleared meanwhile"));
  }
}
