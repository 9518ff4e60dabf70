package io.restaple.search;

import io.restaple.job.JobStates;
import io.restaple.job.task.IndexTasks;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** What the index lacks, and asking for it. */
public final class Coverage {
  private static final int JOBS_AT_ONCE = 200;

  private final Jdbi jdbi;
  private final Clock clock;

  public Coverage(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  /** Queues, behind other work, the jobs that lack today's terms or the vectors of this model. */
  public void renew(Optional<String> model) {
    String sql =
        """
        SELECT id FROM jobs LEFT JOIN search_jobs s ON s.job_id = id
        WHERE (s.job_id IS NULL OR edition <> ? OR ? NOT IN ('', embedded_by))
          AND NOT EXISTS (SELECT 1 FROM tasks WHERE job_id = jobs.id AND NOT %s) AND %s
        ORDER BY created_at
        """
            .formatted(Tasks.QUEUED, IndexTasks.INDEXED);
    inSteps(
        jdbi.withHandle(
            h -> h.select(sql, Terms.EDITION, model.orElse("")).mapTo(String.class).list()),
        (handle, job) -> {});
  }

  /**
   * How many jobs are not yet indexed as far as they will be; of one sender, or of all for null.
   */
  public long jobsWaiting(@Nullable String submittedBy) {
    String sql =
        "SELECT COUNT(*) FROM tasks JOIN jobs d ON d.id = job_id WHERE lane IN ('index', 'idle') $scope";
    return count(new Scope(submittedBy, null, null, null, null), sql);
  }

  /** How many documents have scanned pages that were only glanced at. */
  public long documentsPartlyRead(Scope scope) {
    return count(scope, "SELECT COUNT(*) FROM search_documents d WHERE is_partly_read = 1 $scope");
  }

  /**
   * Has the jobs of those documents read in full, behind other work, and says how many they are.
   */
  public int readWhole(Scope scope) {
    String sql = "SELECT DISTINCT job_id FROM search_documents d WHERE is_partly_read = 1 $scope";
    List<String> jobs = jdbi.withHandle(h -> scope.select(h, sql).mapTo(String.class).list());
    inSteps(
        jobs,
        (handle, job) ->
            handle.execute("UPDATE search_jobs SET is_asked_whole = 1 WHERE job_id = ?", job));
    return jobs.size();
  }

  void queueRest(Handle handle, UUID job) {
    IndexTasks.replace(handle, job, Task.Kind.INDEX_REST, clock.millis());
  }

  boolean isAskedWhole(UUID job) {
    String sql = "SELECT 1 FROM search_jobs WHERE job_id = ? AND is_asked_whole = 1";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(int.class).findOne()).isPresent();
  }

  /** Queues jobs in transactions that are few, and yet too short to hold up other work. */
  private void inSteps(List<String> jobs, BiConsumer<Handle, UUID> first) {
    for (int from = 0; from < jobs.size(); from += JOBS_AT_ONCE) {
      List<String> some = jobs.subList(from, Math.min(jobs.size(), from + JOBS_AT_ONCE));
      jdbi.useTransaction(
          handle -> {
            // In one order, so that two nodes cannot wait for each other's locks.
            for (UUID job : some.stream().sorted().map(UUID::fromString).toList()) {
              JobStates.lockRow(handle, job);
              first.accept(handle, job);
              queueRest(handle, job);
            }
          });
    }
  }

  private long count(Scope scope, String sql) {
    return jdbi.withHandle(h -> scope.select(h, sql).mapTo(long.class).one());
  }
}
