package io.restaple.job.store;

import java.lang.reflect.Type;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.argument.Argument;
import org.jdbi.v3.core.argument.ArgumentFactory;
import org.jdbi.v3.core.config.ConfigRegistry;
import org.jdbi.v3.core.generic.GenericTypes;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.mapper.reflect.ConstructorMapper;
import org.jspecify.annotations.Nullable;

/**
 * How values stand in the columns of both databases: UUIDs as text, enum constants as their
 * lower-case names, booleans as 1 or 0, and instants as milliseconds. A row maps to any record
 * whose components are named after its columns.
 */
final class ColumnTypes {
  private ColumnTypes() {}

  static Jdbi install(Jdbi jdbi) {
    return jdbi.registerArgument((ArgumentFactory.Preparable) ColumnTypes::binderOf)
        .registerColumnMapper(
            Instant.class,
            (row, at, context) ->
                row.getObject(at) == null ? null : Instant.ofEpochMilli(row.getLong(at)))
        .registerRowMapper(ColumnTypes::mapperOf);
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
