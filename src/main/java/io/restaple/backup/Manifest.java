package io.restaple.backup;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.List;

/**
 * What a backup says of itself. It is a ZIP file with this, {@code tables/}, {@code files/} and
 * {@code home/}.
 *
 * @param schemaVersion of the database that its tables came from
 * @param expired jobs whose stored files were removed between the copying of the tables and of the
 *     files
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record Manifest(
    int format,
    int schemaVersion,
    String madeAt,
    long jobs,
    long storedFiles,
    boolean withSecrets,
    List<String> expired) {
  static final int FORMAT = 1;
  static final String NAME = "restaple-backup.json";
  static final String FILES = "files/";
  static final String HOME = "home/";

  static String entryOf(SchemaTable table) {
    return "tables/" + table.name() + ".jsonl";
  }
}
