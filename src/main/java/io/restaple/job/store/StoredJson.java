package io.restaple.job.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;

/**
 * Records as JSON in the database, inside an envelope that names the format's version. The field
 * names are those of the records, so renaming one needs a new version and a conversion in {@link
 * OlderJson}.
 */
public final class StoredJson {
  private static final int VERSION = 3;
  private static final JsonMapper JSON =
      JsonMapper.builder()
          .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private StoredJson() {}

  public static String write(Record value) {
    return JSON.createObjectNode()
        .put("version", VERSION)
        .set("value", JSON.valueToTree(value))
        .toString();
  }

  public static <T extends Record> T read(String text, Class<T> type) {
    try {
      JsonNode envelope = JSON.readTree(text);
      if (envelope.path("version").asInt() > VERSION) {
        throw new NewerVersionException();
      }
      OlderJson.upgrade(envelope.path("version").asInt(), envelope.path("value"));
      return JSON.treeToValue(envelope.path("value"), type);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a stored " + type.getSimpleName() + " is damaged", e);
    }
  }
}
