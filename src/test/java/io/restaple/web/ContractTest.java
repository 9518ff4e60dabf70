package io.restaple.web;

import static io.restaple.web.Api.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.job.JobStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContractTest extends Served {
  @Test
  void everyDocumentedOperationAnswersAsDocumented() {
    String review = api.review("checked", 2, 1);
    String job = "/jobs/" + api.read(review).get("job_id").asText();
    api.put(review + "/boundaries", "{'boundaries': [{'start_page': 0, 'end_page': 2}]}");
    api.post(review + "/fields", null);
    api.post(review + "/value", "{'name': 'total', 'value': '1,50'}");
    Api holder =
        api.with("Restaple-Claim", api.post("/review/next", null).json().get("claim_id").asText());
    holder.put(review + "/claim", null);
    holder.delete(review + "/claim");
    api.succeeded.addAll(holder.succeeded);
    api.post(review + "/claim", null);
    api.get(review + "/alike");
    api.post(review + "/order", "{'pages': [2, 1, 0]}");
    api.post(review + "/approve", "{'notes': 'fine'}");
    service.awaitJobs("checked", 1);
    String layout =
        "/channels/checked/layouts/"
            + api.read("/channels/checked/layouts").at("/layouts/0/id").asText();
    api.put(layout, "{'name': 'Stationer'}");
    api.delete(layout);
    api.delete("/channels/checked/layouts");
    api.post(job + "/reopen", null);
    api.post(api.review("checked", 1) + "/reject", "{}");
    JsonNode failed = api.split("general", "bad.pdf", "%PDF-1.4".getBytes(UTF_8), JobStatus.FAILED);
    api.post("/jobs/" + failed.get("job_id").asText() + "/retry", null);
    api.post("/channels", "{'name': 'new', 'type': 'watcher', 'path': 'watch/new'}");
    api.post("/channel-test", "{'name': 'next', 'type': 'api'}");
    api.post("/channels/new/test", "{}");
    api.put("/channels/new", "{'enabled': false}");
    api.get("/search?q=paper");
    api.post("/search/read", "{}");
    api.post("/ask", "{'question': 'Who sells paper?'}");
    api.get(job + "/pages/0/marks?q=paper");
    api.get(job + "/documents/0/section?name=invoice");
    JsonNode token = api.post("/tokens", "{'name': 'new', 'role': 'admin'}").json();
    api.post("/session", Map.of("token", token.get("token")));
    for (Contract.Operation operation : Contract.operations()) {
      if (operation.method().equals("GET")) {
        api.get(
            operation
                .path()
                .replace("/review/{id}", review)
                .replace("/jobs/{id}", job)
                .replace("exports/{name}", "exports/rows.csv")
                .replace("{name}", "new")
                .replace("{chunk_id}", job.substring("/jobs/".length()) + "-1-1")
                .replaceAll("\\{\\w*index}", "0"));
      }
    }
    List.of("/channels/new", "/tokens/new", "/session", "/jobs").forEach(api::delete);

    assertThat(api.succeeded)
        .containsExactlyInAnyOrderElementsOf(
            Contract.operations().stream().map(Contract.Operation::id).toList());
  }

  @Test
  void theRoutesAndTheDocumentNameTheSameOperations() throws IOException {
    List<String> routed = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("routes/api"))) {
      for (Path file : files.toList()) {
        Pattern.compile("bean:(\\w+)")
            .matcher(Files.readString(file))
            .results()
            .forEach(bean -> routed.add(bean.group(1)));
      }
    }
    assertThat(routed)
        .containsExactlyInAnyOrderElementsOf(
            Contract.operations().stream().map(Contract.Operation::id).toList());
  }

  @Test
  void theCheckNoticesAMissingAnExtraAndAMistypedField() throws IOException {
    JsonNode schema = Api.JSON.createObjectNode().put("$ref", "#/components/schemas/Cleared");
    assertThat(Contract.mistakes(schema, Api.JSON.readTree("{\"deleted\": 1}"))).isEmpty();
    for (String wrong : List.of("{}", "{\"deleted\": 1, \"more\": 2}", "{\"deleted\": \"1\"}")) {
      assertThat(Contract.mistakes(schema, Api.JSON.readTree(wrong))).hasSize(1);
    }
  }

  @Test
  void servesTheConsoleTheDocumentAndSwaggerUi() {
    Api.Reply console = api.raw("/");
    assertThat(console.header("Content-Security-Policy"))
        .contains("script-src 'self'")
        .doesNotContain("unsafe");
    assertThat(api.with("If-None-Match", console.header("ETag")).raw("/").status()).isEqualTo(304);
    assertThat(api.raw("/openapi.json").expect(200)).isEqualTo(OpenApi.document());
    assertThat(api.raw("/docs/swagger-ui-bundle.js").text()).contains("SwaggerUIBundle");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/api/v1/nothing",
        "/console/scripts/none.js",
        "/console/%2e%2e/db/migration/V1__jobs.sql",
        "/console/scripts"
      })
  void anUnknownAddressGetsAJsonError(String path) {
    assertThat(api.raw(path).refused(404)).contains("nothing to GET");
  }

  @Test
  void withoutAModelTheServiceIsHealthy() {
    JsonNode health = api.read("/health");
    assertThat(health.get("status").asText()).isEqualTo("ok");
    assertThat(health.get("ai_reachable").asBoolean()).isFalse();
    assertThat(each(api.read("/config").get("channels"), "name")).contains("general", "invoices");
  }
}
