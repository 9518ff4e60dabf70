package io.restaple.extract.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.llm.Schemas;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a document type's JSON Schema asks for.
 *
 * @param table the name of its array, if it has one
 * @param strict the schema as it is sent: every value may be null, so that none need be invented
 */
record Form(
    String type,
    String description,
    Map<String, Kind> fields,
    @Nullable String table,
    Map<String, Kind> columns,
    JsonNode strict) {

  /** The text has been checked when the channel was read. */
  static Form parse(String type, String text) {
    JsonNode schema;
    try {
      schema = new ObjectMapper().readTree(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
    Map<String, Kind> fields = new LinkedHashMap<>();
    Map<String, Kind> columns = new LinkedHashMap<>();
    Schemas strict = new Schemas();
    String table = null;
    for (Map.Entry<String, JsonNode> property : schema.path("properties").properties()) {
      JsonNode items = property.getValue().path("items").path("properties");
      if (items.isObject()) {
        table = property.getKey();
        Schemas row = new Schemas();
        items.properties().forEach(column -> add(column, columns, row));
        strict.listOf(table, row);
      } else {
        add(property, fields, strict);
      }
    }
    return new Form(
        type, schema.path("description").asText(), fields, table, columns, strict.json());
  }

  private static void add(
      Map.Entry<String, JsonNode> property, Map<String, Kind> kinds, Schemas to) {
    JsonNode value = property.getValue();
    boolean number = value.path("type").toString().matches(".*(number|integer).*");
    Kind kind =
        switch (value.path("format").asText()) {
          case "date" -> Kind.DATE;
          case "iban" -> Kind.IBAN;
          case "card" -> Kind.CARD;
          default -> number ? Kind.AMOUNT : Kind.TEXT;
        };
    kinds.put(property.getKey(), kind);
    String description =
        value.path("description").asText(property.getKey())
            + (kind == Kind.DATE ? ", as YYYY-MM-DD" : "")
            + (value.has("enum") ? ", one of " + value.get("enum") : "");
    to.optional(property.getKey(), kind == Kind.AMOUNT ? "number" : "string", description);
  }
}
