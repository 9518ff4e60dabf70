package io.restaple.job;

import io.restaple.batch.Outcome;
import io.restaple.job.delivery.Output;
import io.restaple.job.intake.Arrival;
import io.restaple.job.intake.Intake;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.StoredJson;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Looks up jobs and what belongs to them, and retries failed ones. */
public final class Jobs {
  /** The logging context's key for the id of the job at hand. */
  public static final String LOG_KEY = "restaple.job";

  /** A split and its PDFs, of which there are none until they have been written. */
  public record Standing(Outcome outcome, List<Output> documents) {
    /** Whether there is a PDF for each document, in its place. */
    public boolean isWhole() {
      return !documents.isEmpty()
          && documents.stream().map(Output::pages).toList().equals(outcome.split().files());
    }
  }

  private final Jdbi jdbi;
  private final FileStore files;
  private final Clock clock;

  public Jobs(Jdbi jdbi, FileStore files, Clock clock) {
    this.jdbi = jdbi;
    this.files = files;
    this.clock = clock;
  }

  public Optional<Job> find(UUID id) {
    return jdbi.withHandle(
        h -> h.select("SELECT * FROM jobs WHERE id = ?", id).mapTo(Job.class).findOne());
  }

  /** The split that is or will be written; before that is decided, the one that stands. */
  public Optional<Outcome> outcome(UUID job) {
    String sql = "SELECT COALESCE(decided, adjusted, proposed) FROM outcomes WHERE job_id = ?";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).findOne())
        .map(json -> StoredJson.read(json, Outcome.class));
  }

  /** The split that the job's files were cut by. A reviewer's draft is never that. */
  public Optional<Outcome> written(UUID job) {
    String sql = "SELECT COALESCE(decided, previous, proposed) FROM outcomes WHERE job_id = ?";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).findOne())
        .map(json -> StoredJson.read(json, Outcome.class));
  }

  public List<Output> outputs(UUID job) {
    String sql = "SELECT * FROM outputs WHERE job_id = ? ORDER BY ordinal";
    List<Output> outputs = jdbi.withHandle(h -> h.select(sql, job).mapTo(Output.class).list());
    if (outputs.stream().noneMatch(Output::lacksPages)) {
      return outputs;
    }
    return written(job)
        .map(outcome -> outputs.stream().map(file -> file.withPagesFrom(outcome.split())).toList())
        .orElse(outputs);
  }

  /** Both are of one revision, even while the next is being approved. */
  public Optional<Standing> standing(UUID job) {
    while (true) {
      List<Output> before = documents(job);
      Optional<Outcome> outcome = outcome(job);
      if (before.equals(documents(job))) {
        return outcome.map(split -> new Standing(split, before));
      }
    }
  }

  private List<Output> documents(UUID job) {
    return outputs(job).stream().filter(Output::document).toList();
  }

  /**
   * How this revision of a job ended, even if it has been reopened; empty while it is under way.
   */
  public Optional<JobStatus> end(Job job) {
    String sql =
        """
        SELECT CASE WHEN j.status = 'review' AND r.kind = 'reopened' THEN r.job_was ELSE j.status END
        FROM jobs j LEFT JOIN reviews r ON r.job_id = j.id WHERE j.id = ? AND j.revision = ?
        """;
    return jdbi.withHandle(
            h -> h.select(sql, job.id(), job.revision()).mapTo(String.class).findOne())
        .map(JobStatus::of)
        .filter(JobStatus::isEnd);
  }

  /** The file as it came in; empty once retention has removed it. */
  public Optional<Path> original(UUID job) throws IOException {
    Optional<Path> original = files.get(FileStore.originalOf(job));
    return original.isPresent() ? original : files.get(FileStore.containerOf(job));
  }

  /** The jobs that came of the same mail or archive as this one, itself first. */
  public List<UUID> withSiblings(UUID job) {
    String sql =
        """
        SELECT other.id FROM jobs own
        JOIN jobs other ON other.container_id = own.container_id OR other.id = own.container_id
        WHERE own.id = ? AND other.id <> own.id ORDER BY other.created_at
        """;
    List<String> others = jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).list());
    return Stream.concat(Stream.of(job), others.stream().map(UUID::fromString)).toList();
  }

  /** The newest job of an arrival's channel, folder and name, unless it is older than a span. */
  public Optional<UUID> latest(Arrival arrival, Duration span) {
    String sql =
        """
        SELECT id FROM jobs
        WHERE channel = ? AND created_at > ? AND source_name = ? AND subfolder = ?
        ORDER BY created_at DESC LIMIT 1
        """;
    long since = clock.millis() - span.toMillis();
    String name = Intake.plainName(arrival.name());
    return jdbi.withHandle(
            h ->
                h.select(sql, arrival.channel(), since, name, arrival.subfolder())
                    .mapTo(String.class)
                    .findOne())
        .map(UUID::fromString);
  }

  public void delete(UUID job) throws IOException {
    jdbi.useHandle(h -> h.execute("DELETE FROM jobs WHERE id = ?", job));
    files.delete(job);
  }

  /** The copy of an output among the stored files, if there is one. */
  public Optional<Path> storedCopy(Output output) throws IOException {
    return output.stored() ? files.get(output.key()) : Optional.empty();
  }

  /** Where a job's file lay below the watched folder; empty if it lay in that folder itself. */
  public String subfolder(UUID job) {
    String sql = "SELECT subfolder FROM jobs WHERE id = ?";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).findOne()).orElse("");
  }

  /** Adds to a job's warnings. Only the worker that holds the job may. */
  public void warn(Job job, List<String> warnings) {
    if (!warnings.isEmpty()) {
      String remarks = StoredJson.write(job.remarks().withWarnings(warnings));
      jdbi.useHandle(h -> h.execute("UPDATE jobs SET remarks = ? WHERE id = ?", remarks, job.id()));
    }
  }

  public void progress(UUID job, int pagesRead, int pageCount) {
    String sql = "UPDATE jobs SET pages_read = ?, page_count = ? WHERE id = ? AND pages_read <= ?";
    jdbi.useHandle(h -> h.execute(sql, pagesRead, pageCount, job, pagesRead));
  }

  /**
   * Queues a failed job again, from the step at which it failed.
   *
   * @throws ConflictException if there is no failed job of this id
   */
  public void retry(UUID job) {
    jdbi.useTransaction(
        handle -> {
          if (JobStates.lock(handle, job) != JobStatus.FAILED) {
            throw new ConflictException("only a failed job or a refused mail can be retried");
          }
          JobStates.move(handle, job, JobStatus.PENDING, null, clock.millis());
          handle.execute("DELETE FROM tasks WHERE job_id = ?", job);
          Tasks.add(handle, job, nextStep(handle, job), clock.millis());
        });
  }

  private static Task.Kind nextStep(Handle handle, UUID job) {
    String sql = "SELECT COALESCE(failed_step, 'split') FROM jobs WHERE id = ?";
    return Task.Kind.valueOf(
        handle.select(sql, job).mapTo(String.class).one().toUpperCase(Locale.ROOT));
  }
}
