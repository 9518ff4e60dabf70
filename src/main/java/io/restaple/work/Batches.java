package io.restaple.work;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Batch;
import io.restaple.batch.SplitRules;
import io.restaple.channel.Channels;
import io.restaple.job.Job;
import io.restaple.job.Jobs;
import java.io.IOException;
import java.util.Optional;

/** Makes the pipeline's claim check for a job. */
public final class Batches {
  private final Jobs jobs;
  private final Channels channels;

  public Batches(Jobs jobs, Channels channels) {
    this.jobs = jobs;
    this.channels = channels;
  }

  /** Works for a deleted channel's jobs too. Empty once the stored original is gone. */
  public Optional<Batch> find(Job job) throws IOException {
    return find(job, channels.forJob(job.channel()).rules());
  }

  public Batch of(TaskRun run) throws IOException {
    return find(run.job(), run.channel().rules())
        .orElseThrow(() -> new BadInputException("the stored original is gone"));
  }

  private Optional<Batch> find(Job job, SplitRules rules) throws IOException {
    return jobs.original(job.id())
        .map(
            file ->
                new Batch(
                    job.id(),
                    job.channel(),
                    job.sourceName(),
                    file,
                    job.sha256(),
                    job.createdAt(),
                    rules,
                    jobs.subfolder(job.id()),
                    job.remarks().doubts()));
  }
}
