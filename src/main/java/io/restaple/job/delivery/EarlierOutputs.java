package io.restaple.job.delivery;

import io.restaple.job.store.StoredJson;
import io.restaple.batch.Outcome;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementContext;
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
    return jdbi.withHandle(h -> h.select(sql, job).map(EarlierOutputs::map).list());
  }

  /** The split that the job's latest revision replaces. */
  public Optional<Outcome> outcome(UUID job) {
    String sql = "SELECT previous FROM outcomes WHERE job_id = ? AND previous IS NOT NULL";
    return jdbi.withHandle(h -> h.select(sql, job).mapTo(String.class).findOne())
        .map(json -> StoredJson.read(json, Outcome.class));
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
          is_sent, sha256, revision, replaces, stored_key)
        SELECT o.job_id, j.revision, o.ordinal, o.is_document, o.name, o.path, o.is_stored,
          o.is_sent, o.sha256, o.revision, o.replaces, o.stored_key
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

  private static EarlierOutput map(ResultSet row, StatementContext context) throws SQLException {
    String fate = row.getString("fate");
    return new EarlierOutput(
        Output.map(row, context),
        row.getInt("until"),
        fate == null ? null : EarlierOutput.Fate.valueOf(fate.toUpperCase(Locale.ROOT)),
        row.getString("moved_to"));
  }
}
