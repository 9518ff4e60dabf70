package io.restaple.job.delivery;

import io.restaple.batch.Outcome;
import io.restaple.batch.Split;
import io.restaple.job.store.StoredJson;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** What jobs had delivered before they were revised. A job never gives two files one name. */
public final class EarlierOutputs {
  private final Jdbi jdbi;

  public EarlierOutputs(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Revision by revision. A file that was kept stands once for each revision that it met. */
  public List<EarlierOutput> of(UUID job) {
    String sql = "SELECT * FROM earlier_outputs WHERE job_id = ? ORDER BY until, ordinal";
    List<EarlierOutput> all =
        jdbi.withHandle(h -> h.select(sql, job).mapTo(EarlierOutput.class).list());
    int last = all.isEmpty() ? 0 : all.get(all.size() - 1).until();
    if (all.stream().noneMatch(each -> each.until() == last && each.file().lacksPages())) {
      return all;
    }
    Split split = outcome(job).orElseThrow().split();
    return all.stream()
        .map(
            each ->
                each.until() < last
                    ? each
                    : new EarlierOutput(
                        each.file().withPagesFrom(split), last, each.fate(), each.movedTo()))
        .toList();
  }

  /** The split of what the job had delivered before its latest delivery. */
  public Optional<Outcome> outcome(UUID job) {
    String sql = "SELECT COALESCE(previous, proposed) FROM outcomes WHERE job_id = ?";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).findOne())
        .map(json -> StoredJson.read(json, Outcome.class));
  }

  /** The early part that the job's latest delivery is, or completes. */
  public Optional<EarlyPart> earlyPart(UUID job) {
    return jdbi.withHandle(handle -> EarlyPart.ofFirstDelivery(handle, job));
  }

  public void settle(EarlierOutput earlier, EarlierOutput.Fate fate, @Nullable String movedTo) {
    String sql =
        """
        UPDATE earlier_outputs SET fate = ?, moved_to = ?
        WHERE job_id = ? AND until = ? AND ordinal = ? AND fate IS NULL
        """;
    Output file = earlier.file();
    jdbi.useHandle(
        h -> h.execute(sql, fate, movedTo, file.jobId(), earlier.until(), file.ordinal()));
  }

  /** The last revision that the channel's endpoint has heard of. */
  public int told(UUID job) {
    String sql = "SELECT told_revision FROM jobs WHERE id = ?";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(int.class).one());
  }

  public void markTold(UUID job, int revision) {
    String sql = "UPDATE jobs SET told_revision = ? WHERE id = ? AND told_revision < ?";
    jdbi.useHandle(h -> h.execute(sql, revision, job, revision));
  }

  /** Sets a job's delivery aside, so that it goes on as one that has never been written. */
  public static void beginRevision(Handle handle, UUID job) {
    handle.execute("UPDATE jobs SET revision = revision + 1 WHERE id = ?", job);
    handle.execute(
        """
        INSERT INTO earlier_outputs (job_id, until, ordinal, is_document, name, path, is_stored,
          is_sent, sha256, revision, replaces, stored_key, pages)
        SELECT o.job_id, j.revision, o.ordinal, o.is_document, o.name, o.path, o.is_stored,
          o.is_sent, o.sha256, o.revision, o.replaces, o.stored_key, o.pages
        FROM outputs o JOIN jobs j ON j.id = o.job_id WHERE o.job_id = ?
        """,
        job);
    handle.execute("DELETE FROM outputs WHERE job_id = ?", job);
    handle.execute("UPDATE outcomes SET previous = decided, decided = NULL WHERE job_id = ?", job);
  }

  /** Notes which files are among the outputs again. */
  public static void markKept(Handle handle, UUID job) {
    handle.execute(
        """
        UPDATE earlier_outputs SET fate = 'kept'
        WHERE job_id = ? AND fate IS NULL AND name IN (SELECT name FROM outputs WHERE job_id = ?)
        """,
        job,
        job);
  }
}
