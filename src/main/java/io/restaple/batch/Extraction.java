package io.restaple.batch;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The data found in one document.
 *
 * @param fields by name; a field that was not found is absent
 * @param rows of its table, joined across pages, each by column name
 * @param warnings such as a balance that does not add up
 * @param scope stands for the pages, type and rules it was read by; while they stay the same, an
 *     approval keeps what the reviewer saw
 */
public record Extraction(
    Map<String, Field> fields,
    List<Map<String, Field>> rows,
    List<String> warnings,
    @Nullable String scope) {

  public static final Extraction NONE = new Extraction(Map.of(), List.of(), List.of());

  public Extraction {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    rows = List.copyOf(rows);
    warnings = List.copyOf(warnings);
  }

  public Extraction(
      Map<String, Field> fields, List<Map<String, Field>> rows, List<String> warnings) {
    this(fields, rows, warnings, null);
  }

  /**
   * Takes a reviewer's values. Each loses its flag, and keeps its place on the page unless it comes
   * with another; an empty one says that the document has no such value.
   */
  public Extraction withCorrections(Map<String, Field> typed) {
    Map<String, Field> all = new LinkedHashMap<>(fields);
    typed.forEach(
        (name, given) -> {
          Field old = given.box() == null ? fields.get(name) : given;
          String value = given.value().strip();
          if (old != null && !value.isEmpty()) {
            all.put(name, new Field(value, old.page(), old.box(), null, true));
          } else {
            all.put(name, new Field(value, null, null, value.isEmpty() ? "cleared" : null, true));
          }
        });
    return new Extraction(all, rows, warnings, scope);
  }
}
