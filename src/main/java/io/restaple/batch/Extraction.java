package io.restaple.batch;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The data found in one document.
 *
 * @param fields by name; a field that was not found is absent
 * @param rows of its table, joined across pages, each by column name
 * @param warnings such as a balance that does not add up
 */
public record Extraction(
    Map<String, Field> fields, List<Map<String, Field>> rows, List<String> warnings) {

  public static final Extraction NONE = new Extraction(Map.of(), List.of(), List.of());

  public Extraction {
    fields = Collections.unmodifiableMap(new LinkedHashMap<>(fields));
    rows = List.copyOf(rows);
    warnings = List.copyOf(warnings);
  }
}
