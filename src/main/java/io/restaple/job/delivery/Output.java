package io.restaple.job.delivery;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * One file that a job produced.
 *
 * @param ordinal from 0; the documents come first, then sidecars and exports
 * @param name relative to the output, with slashes
 * @param path a local path, or where the file goes at a remote output
 * @param stored whether a copy is among the stored files
 * @param sent whether it has reached the output
 * @param sha256 of the file as it was written, if that is known
 * @param revision the one that wrote it
 * @param replaces the names of the earlier documents that had pages of this one
 * @param key of its copy in the {@link FileStore}
 */
public record Output(
    UUID jobId,
    int ordinal,
    boolean document,
    String name,
    String path,
    boolean stored,
    boolean sent,
    @Nullable String sha256,
    int revision,
    List<String> replaces,
    String key) {

  /** A file of a first delivery. */
  public Output(
      UUID jobId,
      int ordinal,
      boolean document,
      String name,
      String path,
      boolean stored,
      boolean sent,
      @Nullable String sha256) {
    this(
        jobId,
        ordinal,
        document,
        name,
        path,
        stored,
        sent,
        sha256,
        1,
        List.of(),
        keyOf(jobId, 1, ordinal));
  }

  /** Maps a whole row of the outputs table. */
  public static Output map(ResultSet row, StatementContext context) throws SQLException {
    UUID job = UUID.fromString(row.getString("job_id"));
    String key = row.getString("stored_key");
    return new Output(
        job,
        row.getInt("ordinal"),
        row.getInt("is_document") == 1,
        row.getString("name"),
        row.getString("path"),
        row.getInt("is_stored") == 1,
        row.getInt("is_sent") == 1,
        row.getString("sha256"),
        row.getInt("revision"),
        row.getString("replaces").lines().toList(),
        key == null ? keyOf(job, 1, row.getInt("ordinal")) : key);
  }

  public boolean isLocal() {
    return !path.matches("(?s)[a-z][\\w+-]+:.*");
  }

  /** The same file at another place among the outputs of a later revision. */
  public Output at(int place) {
    return new Output(
        jobId, place, document, name, path, stored, sent, sha256, revision, replaces, key);
  }

  /** The same file, as written by a revision. */
  public Output in(int number, List<String> replaced) {
    return new Output(
        jobId,
        ordinal,
        document,
        name,
        path,
        stored,
        sent,
        sha256,
        number,
        replaced,
        keyOf(jobId, number, ordinal));
  }

  private static String keyOf(UUID job, int revision, int ordinal) {
    return job + "/output-" + (revision == 1 ? "" : "r" + revision + "-") + ordinal;
  }
}
