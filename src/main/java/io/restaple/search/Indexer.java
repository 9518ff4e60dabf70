package io.restaple.search;

import io.restaple.batch.Batch;
import io.restaple.batch.Causes;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Outcome;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.llm.Embeddings;
import io.restaple.read.BatchReader;
import io.restaple.read.OpenPages;
import io.restaple.search.IndexQueue.Claim;
import io.restaple.search.IndexQueue.Stage;
import io.restaple.work.Batches;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Indexes jobs: at once with what has been read, and behind other work with all the rest. */
public final class Indexer implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** After so many, with pauses that double, a job is left as it stands in the index. */
  private static final int MOST_STARTS = 16;

  private final IndexQueue queue;
  private final Index index;
  private final Jobs jobs;
  private final Batches batches;
  private final BatchReader reader;
  private final Optional<Embeddings> embeddings;
  private volatile boolean closed = true;

  public Indexer(
      IndexQueue queue,
      Index index,
      Jobs jobs,
      Batches batches,
      BatchReader reader,
      Optional<Embeddings> embeddings) {
    this.queue = queue;
    this.index = index;
    this.jobs = jobs;
    this.batches = batches;
    this.reader = reader;
    this.embeddings = embeddings;
  }

  /** Takes a job that has come to rest, and says whether there was one. */
  public boolean indexWhatWasRead() {
    return !closed && next(Stage.FIRST);
  }

  /** Takes a job that is to be read in full or embedded, and says whether there was one. */
  public boolean indexTheRest() {
    return !closed && !queue.isOtherWorkDue() && next(Stage.REST);
  }

  private boolean next(Stage stage) {
    Optional<Claim> claimed = queue.claim(stage);
    claimed.ifPresent(
        claim -> {
          if (claim.starts() > MOST_STARTS) {
            LOG.warn("Gave up indexing job {}", claim.job());
            queue.finish(claim, Stage.DONE, "", handle -> {});
            return;
          }
          try {
            index(claim, stage);
          } catch (IOException | RuntimeException e) {
            LOG.warn("Could not index job {} yet: {}", claim.job(), Causes.describe(e));
            queue.setDue(claim, Duration.ofSeconds(1L << claim.starts()), claim.starts());
          }
        });
    return claimed.isPresent();
  }

  /** The one place where a job is indexed. It replaces whatever the job had in the index. */
  private void index(Claim claim, Stage stage) throws IOException {
    Job job = jobs.find(claim.job()).orElse(null);
    Outcome outcome = jobs.outcome(claim.job()).orElse(null);
    Batch batch = job == null ? null : batches.find(job).orElse(null);
    if (job == null
        || outcome == null
        || batch == null
        || batch.rules().fields().index() == FieldRules.Indexing.OFF) {
      queue.finish(
          claim,
          Stage.DONE,
          "",
          handle -> index.replace(handle, claim.job(), List.of(), "", Map.of()));
      return;
    }
    boolean full =
        batch.rules().fields().index() == FieldRules.Indexing.FULL
            && job.status() != JobStatus.REVIEW;
    List<String> files =
        jobs.outputs(job.id()).stream()
            .filter(output -> output.document() && job.status() != JobStatus.REVIEW)
            .map(Output::name)
            .toList();
    List<Entry> entries;
    try (OpenPages pages = reader.open(batch)) {
      if (stage == Stage.REST && !readRest(claim, pages, full)) {
        return;
      }
      entries = Entries.of(job, outcome.split(), files, pages::soFar);
    } finally {
      // Retention may have removed the job's readings while these pages were being read.
      if (jobs.find(job.id()).filter(Job::originalKept).isEmpty()) {
        reader.forget(job.sha256());
      }
    }
    Optional<Embeddings> model = embeddings.filter(any -> stage == Stage.REST);
    String name = model.map(Embeddings::name).orElse("");
    Map<String, byte[]> vectors = model.isPresent() ? embed(claim, entries, model.get()) : Map.of();
    Stage next = stage == Stage.FIRST && (full || embeddings.isPresent()) ? Stage.REST : Stage.DONE;
    queue.finish(
        claim, next, name, handle -> index.replace(handle, job.id(), entries, name, vectors));
  }

  /** Gives way to other work after any page; the readings are kept for the next turn. */
  private boolean readRest(Claim claim, OpenPages pages, boolean full) {
    for (int number : pages.numbers()) {
      if (closed || queue.isOtherWorkDue()) {
        queue.setDue(claim, Duration.ZERO, claim.starts() - 1);
        return false;
      }
      if (!pages.soFar(number).whole()) {
        if (!queue.renew(claim)) {
          return false;
        }
        if (full) {
          pages.whole(number);
        }
      }
    }
    return true;
  }

  private Map<String, byte[]> embed(Claim claim, List<Entry> entries, Embeddings model)
      throws IOException {
    Map<String, byte[]> vectors = new HashMap<>();
    for (int i = 0; i < entries.size() && queue.renew(claim); i++) {
      List<String> texts =
          entries.get(i).passages().stream()
              .filter(passage -> passage.box() != null)
              .map(Passage::text)
              .filter(text -> !vectors.containsKey(text))
              .distinct()
              .toList();
      Iterator<float[]> embedded = model.of(texts).iterator();
      texts.forEach(text -> vectors.put(text, Vectors.packed(embedded.next())));
    }
    return vectors;
  }

  /** Starts taking jobs; the channels must have been loaded. */
  public void open() {
    closed = false;
  }

  /** Takes no more jobs, and stops reading after the page at hand. */
  @Override
  public void close() {
    closed = true;
  }
}
