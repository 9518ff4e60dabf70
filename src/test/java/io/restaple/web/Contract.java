package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI document, made strict: an answer may have no status, type or field that it lacks. */
final class Contract {
  record Operation(String method, String path, JsonNode spec) {
    String id() {
      return spec.get("operationId").asText();
    }

    List<String> roles() {
      return spec.get("x-roles").valueStream().map(JsonNode::asText).toList();
    }
  }

  private static final ObjectNode DOCUMENT = strict(OpenApi.document());
  private static final Set<Integer> ON_ANY_ROUTE = Set.of(401, 403, 413, 503);
  private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

  private Contract() {}

  static List<Operation> operations() {
    List<Operation> all = new ArrayList<>();
    DOCUMENT
        .get("paths")
        .forEachEntry(
            (path, item) ->
                item.forEachEntry(
                    (method, spec) ->
                        all.add(new Operation(method.toUpperCase(Locale.ROOT), path, spec))));
    return all;
  }

  /** Fails unless the document allows this answer. Returns the operation that it belongs to. */
  static Operation check(String method, String address, Api.Reply reply) {
    String path = address.replaceFirst("\\?.*", "");
    Operation operation =
        operations().stream()
            .filter(
                o ->
                    o.method.equals(method) && path.matches(o.path.replaceAll("\\{\\w+}", "[^/]+")))
            .findFirst()
            .orElseThrow(() -> new AssertionError(method + " " + path + " is not documented"));
    String what = operation.id() + " answered " + reply;
    JsonNode responses = operation.spec.get("responses");
    JsonNode response = responses.path(String.valueOf(reply.status()));
    if (response.isMissingNode() && ON_ANY_ROUTE.contains(reply.status())) {
      response = responses.get("default");
    }
    assertThat(response.isMissingNode()).as("undocumented: %s", what).isFalse();
    if (response.has("$ref")) {
      response = DOCUMENT.at(response.get("$ref").asText().substring(1));
    }
    if (!response.has("content")) {
      assertThat(reply.bytes()).as(what).isEmpty();
      return operation;
    }
    JsonNode content =
        response.get("content").get(reply.header("Content-Type").replaceFirst(";.*", ""));
    assertThat(content != null).as("undocumented type: %s", what).isTrue();
    if (content.has("schema")) {
      assertThat(mistakes(content.get("schema"), reply.json())).as(what).isEmpty();
    }
    return operation;
  }

  static List<String> mistakes(JsonNode schema, JsonNode value) {
    return SCHEMAS.computeIfAbsent(schema, Contract::compile).validate(value).stream()
        .map(Object::toString)
        .toList();
  }

  private static JsonSchema compile(JsonNode schema) {
    ObjectNode root = schema.deepCopy();
    root.set("$defs", DOCUMENT.at("/components/schemas"));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
        .getSchema(
            root.toString().replace("#/components/schemas/", "#/$defs/"),
            SchemaValidatorsConfig.builder().formatAssertionsEnabled(true).build());
  }

  private static ObjectNode strict(ObjectNode document) {
    for (JsonNode schema : document.at("/components/schemas")) {
      if (schema.has("properties") && !schema.has("additionalProperties")) {
        ((ObjectNode) schema).put("additionalProperties", false);
      }
    }
    return document;
  }
}
