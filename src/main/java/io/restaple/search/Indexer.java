package io.restaple.search;

import io.restaple.batch.Batch;
import io.restaple.batch.Causes;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Outcome;
import io.restaple.batch.SplitRules;
import io.restaple.job.ConflictException;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.Output;
import io.restaple.job.task.IndexTasks;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import io.restaple.llm.Embeddings;
import io.restaple.read.BatchReader;
import io.restaple.read.OpenPages;
import io.restaple.work.Batches;
import java.io.IOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Indexes jobs: at once with what has been read, and behind other work with all the rest. */
public final class Indexer implements AutoCloseable {
  /** For the indexer's {@link Tasks}. It renews a lease between pages, so that must outlast one. */
  public static final Duration LEASE = Duration.ofMinutes(5);

  private static final Logger LOG = LoggerFactory.getLogger(Indexer.class);

  /** After so many, with pauses that double, a job is left as it stands until the next start. */
  private static final int MOST_STARTS = 16;

  /** What becomes of a task once entries are stored. */
  private enum Next {
    GOING_ON,
    REST_TO_COME,
    DONE
  }

  private final Tasks tasks;
  private final Index index;
  private final Coverage coverage;
  private final Jobs jobs;
  private final Batches batches;
  private final BatchReader reader;
  private final Optional<Embeddings> embeddings;
  private volatile boolean closed = true;

  public Indexer(
      Tasks tasks,
      Index index,
      Coverage coverage,
      Jobs jobs,
      Batches batches,
      BatchReader reader,
      Optional<Embeddings> embeddings) {
    this.tasks = tasks;
    this.index = index;
    this.coverage = coverage;
    this.jobs = jobs;
    this.batches = batches;
    this.reader = reader;
    this.embeddings = embeddings;
  }

  /** Takes a job that has come to rest, and says whether there was one. */
  public boolean indexWhatWasRead() {
    return !closed && next(Task.Lane.INDEX);
  }

  /** Takes a job that is to be read in full or embedded, and says whether there was one. */
  public boolean indexTheRest() {
    return !closed && !tasks.isBatchDue() && next(Task.Lane.IDLE);
  }

  private boolean next(Task.Lane lane) {
    Optional<Task> claimed = tasks.claimNext(lane);
    claimed.ifPresent(this::attempt);
    return claimed.isPresent();
  }

  private void attempt(Task task) {
    try {
      if (task.starts() > MOST_STARTS) {
        LOG.warn("Gave up indexing job {}", task.jobId());
        tasks.withJob(task, handle -> IndexTasks.cancel(handle, task.jobId()));
      } else {
        index(task);
      }
    } catch (ConflictException e) {
      LOG.debug("Job {} changed while it was being indexed", task.jobId());
    } catch (IOException | RuntimeException e) {
      LOG.warn("Could not index job {} yet: {}", task.jobId(), Causes.describe(e));
      tasks.putOff(task, Duration.ofSeconds(1L << task.starts()), task.starts());
    }
  }

  /** The one place where a job is indexed. It replaces whatever the job had in the index. */
  private void index(Task task) throws IOException {
    Job job = jobs.find(task.jobId()).orElse(null);
    Outcome outcome = jobs.outcome(task.jobId()).orElse(null);
    Batch batch = job == null ? null : batches.find(job).orElse(null);
    if (job == null
        || outcome == null
        || batch == null
        || batch.rules().fields().index() == FieldRules.Indexing.OFF) {
      store(task, List.of(), Map.of(), Next.DONE);
      return;
    }
    boolean behind = task.kind() == Task.Kind.INDEX_REST;
    boolean whole = isReadWhole(job, batch.rules());
    List<Entry> entries;
    try (OpenPages pages = reader.open(batch)) {
      if (behind && !readRest(task, pages, whole)) {
        return;
      }
      entries = Entries.of(job, outcome.split(), filesOf(job), pages::soFar);
    } finally {
      // Retention may have removed the job's readings while these pages were being read.
      if (jobs.find(job.id()).filter(Job::originalKept).isEmpty()) {
        reader.forget(job.sha256());
      }
    }
    Map<String, byte[]> vectors = index.vectorsOf(job.id(), model());
    List<String> unembedded = embeddings.isEmpty() ? List.of() : textsWithout(vectors, entries);
    if (!behind) {
      boolean more =
          !unembedded.isEmpty() || (whole && entries.stream().anyMatch(Entry::partlyRead));
      store(task, entries, vectors, more ? Next.REST_TO_COME : Next.DONE);
      return;
    }
    if (!unembedded.isEmpty()) {
      // The words can be found, whatever the model makes of them.
      store(task, entries, vectors, Next.GOING_ON);
      embed(task, unembedded, vectors);
    }
    store(task, entries, vectors, Next.DONE);
  }

  /**
   * A channel that reads every line anyway counts too, since an upgrade may have voided those
   * readings.
   */
  private boolean isReadWhole(Job job, SplitRules rules) {
    FieldRules fields = rules.fields();
    boolean byChannel =
        fields.index() == FieldRules.Indexing.FULL
            || fields.isUsed()
            || fields.hasExports()
            || rules.write().searchable();
    return (byChannel && job.status() != JobStatus.REVIEW) || coverage.isAskedWhole(job.id());
  }

  private List<String> filesOf(Job job) {
    return jobs.outputs(job.id()).stream()
        .filter(output -> output.document() && job.status() != JobStatus.REVIEW)
        .map(Output::name)
        .toList();
  }

  /** Gives way to other work after any page; the readings are kept for the next turn. */
  private boolean readRest(Task task, OpenPages pages, boolean whole) {
    for (int number : pages.numbers()) {
      if (closed || tasks.isBatchDue()) {
        tasks.putOff(task, Duration.ZERO, task.starts() - 1);
        return false;
      }
      if (!pages.soFar(number).whole()) {
        if (!tasks.renew(task)) {
          return false;
        }
        if (whole) {
          pages.whole(number);
        }
      }
    }
    return true;
  }

  private static List<String> textsWithout(Map<String, byte[]> vectors, List<Entry> entries) {
    return entries.stream()
        .flatMap(entry -> entry.passages().stream())
        .filter(passage -> passage.box() != null)
        .map(Passage::text)
        .filter(text -> !vectors.containsKey(text))
        .distinct()
        .toList();
  }

  private void embed(Task task, List<String> texts, Map<String, byte[]> vectors)
      throws IOException {
    for (int from = 0;
        from < texts.size() && tasks.renew(task);
        from += Embeddings.TEXTS_PER_CALL) {
      List<String> some =
          texts.subList(from, Math.min(texts.size(), from + Embeddings.TEXTS_PER_CALL));
      Iterator<float[]> embedded = embeddings.orElseThrow().of(some).iterator();
      some.forEach(text -> vectors.put(text, Vectors.packed(embedded.next())));
    }
  }

  private void store(Task task, List<Entry> entries, Map<String, byte[]> vectors, Next progress) {
    UUID job = task.jobId();
    tasks.withJob(
        task,
        handle -> {
          index.replace(handle, job, entries, model(), vectors);
          index.noteEmbeddedBy(handle, job, progress == Next.DONE ? model() : "");
          if (progress == Next.REST_TO_COME) {
            coverage.queueRest(handle, job);
          } else if (progress == Next.DONE) {
            IndexTasks.cancel(handle, job);
          }
        });
  }

  private String model() {
    return embeddings.map(Embeddings::name).orElse("");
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
