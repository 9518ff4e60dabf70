package io.restaple.web.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Collectors;

/** The API's JSON: snake_case names, and times in UTC. */
public final class Json {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .addModule(new JavaTimeModule())
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private Json() {}

  public static byte[] write(Object value) {
    try {
      return MAPPER.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refusals name the place of a mistake and never quote the body, which may hold a secret. */
  static <T> T read(byte[] body, Class<T> type) {
    try {
      JsonNode tree = body.length == 0 ? MAPPER.createObjectNode() : MAPPER.readTree(body);
      if (!tree.isObject()) {
        throw Refusal.invalid("the body must be a JSON object");
      }
      return MAPPER.treeToValue(tree, type);
    } catch (JsonMappingException e) {
      String place =
          e.getPath().stream()
              .map(
                  step ->
                      step.getIndex() < 0 ? "." + step.getFieldName() : "[" + step.getIndex() + "]")
              .collect(Collectors.joining());
      throw Refusal.invalid(
          place.isEmpty()
              ? "the body is not valid JSON"
              : place.substring(1) + " has a value of the wrong kind");
    } catch (IOException e) {
      throw Refusal.invalid("the body is not valid JSON");
    }
  }
}
