package io.restaple.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The OpenAPI document, which is kept as one YAML file for each part of the API. */
final class OpenApi {
  private static final List<String> PARTS =
      List.of(
          "document",
          "jobs",
          "reviews",
          "claims",
          "quality",
          "search",
          "channels",
          "memory",
          "status",
          "access");

  private OpenApi() {}

  static ObjectNode document() {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode document = mapper.createObjectNode();
    for (String part : PARTS) {
      try (InputStream in = OpenApi.class.getResourceAsStream("/openapi/" + part + ".yaml")) {
        Object yaml = new Load(LoadSettings.builder().build()).loadFromInputStream(in);
        mapper.updateValue(document, yaml);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return document;
  }
}
