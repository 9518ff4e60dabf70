package io.restaple.job.review;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * Something a reviewer did.
 *
 * @param action {@code adjusted}, {@code approved}, {@code rejected}, {@code reopened}, or {@code
 *     dismissed} for a review that was closed with the delivered files left as they were
 * @param changes how the split differed from the proposal or the last delivery, in plain words
 * @param revision the job's, once this was done
 */
public record Decision(
    String action,
    String by,
    List<String> changes,
    @Nullable String notes,
    Instant at,
    int revision) {

  /** Maps a whole row of the decisions table. */
  public static Decision map(ResultSet row, StatementContext context) throws SQLException {
    return new Decision(
        row.getString("action"),
        row.getString("decided_by"),
        row.getString("changes").lines().toList(),
        row.getString("notes"),
        Instant.ofEpochMilli(row.getLong("decided_at")),
        row.getInt("revision"));
  }
}
