package io.restaple.job.query;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** A WHERE clause of fixed text, and the values that are bound to it. */
final class Conditions {
  private final List<String> clauses = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();

  Conditions and(String clause) {
    clauses.add(clause);
    return this;
  }

  /** Adds a clause with one placeholder, unless the value is null. */
  Conditions and(String clause, @Nullable Object value) {
    if (value != null) {
      clauses.add(clause);
      values.add(value);
    }
    return this;
  }

  Conditions within(String column, TimeRange period) {
    Instant from = period.from();
    Instant until = period.until();
    return and(column + " >= ?", from == null ? null : from.toEpochMilli())
        .and(column + " < ?", until == null ? null : until.toEpochMilli());
  }

  /** Puts the clause between two pieces of SQL. */
  Query select(Handle handle, String before, String after) {
    String where = clauses.isEmpty() ? " " : " WHERE " + String.join(" AND ", clauses) + " ";
    return handle.select(before + where + after, values.toArray());
  }

  long count(Handle handle, String table) {
    return select(handle, "SELECT COUNT(*) FROM " + table, "").mapTo(long.class).one();
  }

  /** The ids in a window of a table by age. Rows that are skipped are met only in an index. */
  List<String> ids(Handle handle, String table, boolean oldestFirst, Paging window) {
    String order = oldestFirst ? "ORDER BY created_at, id" : "ORDER BY created_at DESC, id DESC";
    String limit = " LIMIT " + window.limit() + " OFFSET " + window.offset();
    return select(handle, "SELECT id FROM " + table, order + limit).mapTo(String.class).list();
  }
}
