package io.restaple.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * A table as the database describes it, so that a new one is backed up without being named here.
 *
 * @param columns their JDBC types by name, in order
 * @param counters the columns that the database numbers by itself
 * @param parents the tables that its foreign keys point to
 */
record SchemaTable(
    String name, Map<String, Integer> columns, List<String> counters, Set<String> parents) {
  /** The database's own tables, sign-ins, and the search index, which is made again. */
  private static final Pattern LEFT_OUT =
      Pattern.compile("flyway_.*|sqlite_.*|sessions|search_(?!jobs$).*");

  /** Those that a backup holds, each after its parents. */
  static List<SchemaTable> allIn(Handle handle) throws IOException {
    Map<String, SchemaTable> tables = new TreeMap<>();
    try {
      Connection connection = handle.getConnection();
      DatabaseMetaData schema = connection.getMetaData();
      for (String name :
          texts(
              schema.getTables(null, connection.getSchema(), "%", new String[] {"TABLE"}),
              "TABLE_NAME")) {
        if (!LEFT_OUT.matcher(name).matches()) {
          tables.put(name, describe(schema, connection.getSchema(), name));
        }
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
    List<SchemaTable> ordered = new ArrayList<>();
    List.copyOf(tables.keySet()).forEach(name -> place(name, tables, ordered));
    return ordered;
  }

  private static void place(
      String name, Map<String, SchemaTable> waiting, List<SchemaTable> ordered) {
    SchemaTable table = waiting.remove(name);
    if (table != null) {
      table.parents.forEach(parent -> place(parent, waiting, ordered));
      ordered.add(table);
    }
  }

  private static SchemaTable describe(
      DatabaseMetaData database, @Nullable String schema, String name) throws SQLException {
    Map<String, Integer> columns = new LinkedHashMap<>();
    List<String> counters = new ArrayList<>();
    try (ResultSet column = database.getColumns(null, schema, name, "%")) {
      while (column.next()) {
        if (name.equals(column.getString("TABLE_NAME"))
            && !"YES".equals(column.getString("IS_GENERATEDCOLUMN"))) {
          columns.put(column.getString("COLUMN_NAME"), column.getInt("DATA_TYPE"));
          if ("YES".equals(column.getString("IS_AUTOINCREMENT"))) {
            counters.add(column.getString("COLUMN_NAME"));
          }
        }
      }
    }
    return new SchemaTable(
        name,
        columns,
        counters,
        Set.copyOf(texts(database.getImportedKeys(null, schema, name), "PKTABLE_NAME")));
  }

  private static List<String> texts(ResultSet rows, String column) throws SQLException {
    try (rows) {
      List<String> texts = new ArrayList<>();
      while (rows.next()) {
        texts.add(rows.getString(column));
      }
      return texts;
    }
  }

  /** For SQL. */
  String columnList() {
    return columns.keySet().stream().collect(Collectors.joining("\", \"", "\"", "\""));
  }
}
