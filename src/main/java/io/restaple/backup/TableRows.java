package io.restaple.backup;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/**
 * A table's rows as one JSON object a line, in a form that both databases take. Bytes are an object
 * with the field {@code base64}.
 */
final class TableRows {
  private static final int ROWS_AT_ONCE = 50;
  private static final String BYTES = "base64";
  private static final ObjectMapper JSON =
      new ObjectMapper(
          new JsonFactoryBuilder()
              .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
              .rootValueSeparator("\n")
              .build());

  private TableRows() {}

  static void write(Handle handle, SchemaTable table, OutputStream out) throws IOException {
    try (Statement statement = handle.getConnection().createStatement();
        JsonGenerator json = JSON.createGenerator(out)) {
      statement.setFetchSize(ROWS_AT_ONCE);
      try (ResultSet row =
          statement.executeQuery("SELECT " + table.columnList() + " FROM " + table.name())) {
        while (row.next()) {
          json.writeStartObject();
          for (String column : table.columns().keySet()) {
            Object value = row.getObject(column);
            json.writePOJOField(
                column, value instanceof byte[] bytes ? Map.of(BYTES, bytes) : value);
          }
          json.writeEndObject();
        }
      }
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }

  static void load(Handle handle, SchemaTable table, InputStream in, boolean postgres)
      throws IOException {
    String sql =
        "INSERT INTO %s (%s) %s VALUES (%s)"
            .formatted(
                table.name(),
                table.columnList(),
                postgres ? "OVERRIDING SYSTEM VALUE" : "",
                String.join(", ", Collections.nCopies(table.columns().size(), "?")));
    try (PreparedStatement insert = handle.getConnection().prepareStatement(sql);
        MappingIterator<JsonNode> rows = JSON.readerFor(JsonNode.class).readValues(in)) {
      for (long count = 1; rows.hasNextValue(); count++) {
        JsonNode row = rows.nextValue();
        int place = 1;
        for (Map.Entry<String, Integer> column : table.columns().entrySet()) {
          bind(insert, place++, row.required(column.getKey()), column.getValue());
        }
        insert.addBatch();
        if (count % ROWS_AT_ONCE == 0) {
          insert.executeBatch();
        }
      }
      insert.executeBatch();
    } catch (SQLException e) {
      throw new IOException(e);
    }
    if (postgres) {
      for (String counter : table.counters()) {
        String next =
            "SELECT setval(pg_get_serial_sequence(?, ?), MAX(%s)) FROM %s"
                .formatted(counter, table.name());
        handle.execute(next, table.name(), counter);
      }
    }
  }

  private static void bind(PreparedStatement insert, int place, JsonNode value, int type)
      throws SQLException, IOException {
    if (value.isNull()) {
      insert.setNull(place, type);
    } else if (value.isIntegralNumber()) {
      insert.setLong(place, value.longValue());
    } else if (value.isNumber()) {
      insert.setDouble(place, value.doubleValue());
    } else if (value.isObject()) {
      insert.setBytes(place, value.required(BYTES).binaryValue());
    } else {
      insert.setString(place, value.textValue());
    }
  }
}
