package io.restaple.job.store;

import io.restaple.batch.ModelUsage;
import java.lang.reflect.Type;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.argument.ArgumentFactory;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.generic.GenericType;
import org.jdbi.v3.core.generic.GenericTypes;
import org.jdbi.v3.core.mapper.ColumnMapper;
import org.jdbi.v3.core.mapper.ColumnMapperFactory;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/**
 * How values stand in the columns of both databases: UUIDs as text, enum constants as their
 * lower-case names, booleans as 1 or 0, instants as milliseconds, records as JSON, page numbers
 * with commas between, and texts as lines. A row maps to any record whose components are named
 * after its columns.
 */
final class ColumnTypes {
  private ColumnTypes() {}

  static Jdbi install(Jdbi jdbi) {
    return jdbi.registerArgument((ArgumentFactory.Preparable) ColumnTypes::binderOf)
        .registerColumnMapper(
            Instant.class,
            (row, at, context) ->
                row.getObject(at) == null ? null : Instant.ofEpochMilli(row.getLong(at)))
        .registerColumnMapper((ColumnMapperFactory) ColumnTypes::jsonMapperOf)
        .registerColumnMapper(ModelUsage.class, (row, at, context) -> usageIn(row))
        .registerColumnMapper(
            new GenericType<List<Integer>>() {},
            (row, at, context) -> PageLists.read(row.getString(at)))
        .registerColumnMapper(
            new GenericType<List<String>>() {},
            (row, at, context) -> row.getString(at).lines().toList())
        .registerRowMapper(ColumnTypes::mapperOf);
  }

  private static Optional<ColumnMapper<?>> jsonMapperOf(Type type, ConfigRegistry config) {
    Class<?> erased = GenericTypes.getErasedType(type);
    if (!erased.isRecord()) {
      return Optional.empty();
    }
    return Optional.of(
        (row, at, context) -> {
          String json = row.getString(at);
          return json == null ? null : StoredJson.read(json, erased.asSubclass(Record.class));
        });
  }

  /** The one record that is spread over columns, so that they can be summed. */
  private static ModelUsage usageIn(ResultSet row) throws SQLException {
    return new ModelUsage(
        row.getString("model"),
        row.getInt("model_calls"),
        row.getInt("model_images"),
        row.getLong("input_tokens"),
        row.getLong("output_tokens"),
        row.getString("model_fallback"));
  }

  private static Optional<RowMapper<?>> mapperOf(Type type, ConfigRegistry config) {
    Class<?> erased = GenericTypes.getErasedType(type);
    return erased.isRecord() ? Optional.of(ConstructorMapper.of(erased)) : Optional.empty();
  }

  private static Optional<Function<Object, Argument>> binderOf(Type type, ConfigRegistry config) {
    if (type == Boolean.class || type == boolean.class) {
      return Optional.of(value -> (at, sql, context) -> sql.setInt(at, (Boolean) value ? 1 : 0));
    }
    if (Enum.class.isAssignableFrom(GenericTypes.getErasedType(type))) {
      return Optional.of(
          value ->
              text(
                  value instanceof Enum<?> constant
                      ? constant.name().toLowerCase(Locale.ROOT)
                      : null));
    }
    boolean isText = type == UUID.class || type == String.class;
    return isText ? Optional.of(ColumnTypes::text) : Optional.empty();
  }

  /** PostgreSQL refuses the NUL character. */
  private static Argument text(@Nullable Object value) {
    String text = value == null ? null : value.toString().replace('\0', ' ');
    return (at, sql, context) -> sql.setString(at, text);
  }
}
