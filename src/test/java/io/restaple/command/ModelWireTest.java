package io.restaple.command;

import static io.restaple.llm.StandIn.error;
import static io.restaple.llm.StandIn.says;
import static io.restaple.llm.StandIn.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.Judged;
import io.restaple.batch.Verdict.Basis;
import io.restaple.llm.ModelCheck;
import io.restaple.llm.ModelSettings;
import io.restaple.llm.ModelStatus;
import io.restaple.llm.StandIn.Seen;
import io.restaple.wiring.ModelWiring;
import io.restaple.wiring.Settings;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes over the wire, held against each provider's published API. */
class ModelWireTest extends ModelRig {

  @Test
  void speaksOpenAi() throws IOException {
    start("api_key=sk-test", "image_detail=low", "render_dpi=72");
    ask(first(), local(2, false, 0.6), local(3, false, 0.99));

    assertThat(server.seen()).hasSize(1);
    Seen request = server.seen().get(0);
    JsonNode body = request.body();
    assertThat(request.uri()).isEqualTo("/v1/chat/completions");
    assertThat(request.headers().get("Authorization")).containsExactly("Bearer sk-test");
    assertThat(request.headers().get("Content-Type")).containsExactly("application/json");
    assertThat(body.get("model").asText()).isEqualTo("gpt-4o");
    assertThat(body.get("max_tokens").asInt()).isEqualTo(600);
    assertThat(body.get("messages").findValuesAsText("role")).containsExactly("system", "user");
    assertThat(body.at("/messages/1/content").findValuesAsText("type"))
        .containsExactly("text", "image_url", "text", "image_url", "text", "image_url", "text");
    JsonNode image = request.images().get(1);
    assertThat(image.get("detail").asText()).isEqualTo("low");
    String[] url = image.get("url").asText().split(",");
    assertThat(url[0]).isEqualTo("data:image/jpeg;base64");
    BufferedImage sent = ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(url[1])));
    assertThat(sent.getHeight()).isEqualTo(pages(3).image(2, 72).getHeight());
    assertThat(body.at("/response_format/type").asText()).isEqualTo("json_schema");
    JsonNode format = body.at("/response_format/json_schema");
    assertThat(format.get("name").asText()).matches("[\\w-]{1,64}");
    assertThat(format.get("strict").asBoolean()).isTrue();
    assertThat(format.at("/schema/additionalProperties").toString()).isEqualTo("false");
    assertThat(format.at("/schema/required").valueStream().map(JsonNode::asText))
        .containsExactly("is_new_document", "document_type", "confidence", "reasoning");
  }

  @Test
  void speaksAzure() {
    start("base_url=" + server.root() + "/", "api_key=az", "api_version=2024-10-21", "model=my 4o");
    await().atMost(Duration.ofSeconds(60)).until(ModelWiring.status(engine)::reachable);
    askAbout(1);

    Seen request = server.seen().get(0);
    assertThat(request.uri())
        .isEqualTo("/openai/deployments/my%204o/chat/completions?api-version=2024-10-21");
    assertThat(request.headers().get("api-key")).containsExactly("az");
    assertThat(request.headers()).doesNotContainKey("Authorization");
    assertThat(server.gets()).containsOnly("/openai/models?api-version=2024-10-21");
  }

  @Test
  void speaksOllamaOverPlainHttp11() {
    start("model=qwen2.5vl:7b", "image_format=png");
    askAbout(1);

    Seen request = server.seen().get(0);
    assertThat(request.uri()).isEqualTo("/v1/chat/completions");
    assertThat(request.headers()).doesNotContainKeys("Authorization", "Upgrade", "Http2-settings");
    assertThat(request.body().fieldNames())
        .toIterable()
        .isSubsetOf("model", "messages", "temperature", "max_tokens", "response_format", "stream");
    assertThat(request.body().path("stream").asBoolean()).isFalse();
    assertThat(request.body().get("model").asText()).isEqualTo("qwen2.5vl:7b");
    assertThat(request.images().get(0).get("url").asText()).startsWith("data:image/png;base64,");
  }

  @Test
  void textOnlyModeSendsOneString() {
    start("vision=false");
    Judged judged = askAbout(1);

    assertThat(server.seen().get(0).body().at("/messages/1/content").asText())
        .contains("<<<PAGE 2 (current)>>>\nSheet REF-2\n<<<END OF PAGE 2>>>");
    assertThat(judged.usage().images()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "temperature|Unsupported value: 'temperature' does not support 0 with this model",
        "max_tokens|Unsupported parameter: 'max_tokens'. Use 'max_completion_tokens' instead.",
        "response_format|'response_format' of type 'json_schema' is not supported"
      })
  void adaptsOnceToARejectedParameterAndRemembers(String parameter, String complaint) {
    server.answers(r -> r.body().has(parameter) ? error(400, complaint) : verdict(true, "a", 0.9));
    start("concurrency=1", "max_retries=0");

    assertThat(askAbout(3).usage().fallback()).isNull();
    assertThat(server.seen().stream().map(r -> r.body().has(parameter)))
        .containsExactly(true, false, false, false);
    assertThat(server.seen().get(3).body().has("max_completion_tokens"))
        .isEqualTo(parameter.equals("max_tokens"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "400|Invalid content type. image_url is only supported by certain models.|ai.vision",
        "500|this model is missing data required for image input|ai.vision",
        "400|maximum context length is 4096 tokens|ai.render_dpi",
        "400|something else|ai.model",
        "401|Incorrect API key provided: sk-secret|ai.api_key",
        "403|forbidden|ai.api_key",
        "404|model not found|ai.model",
        "429|You exceeded your current quota|ai.api_key"
      })
  void namesTheSettingToFixAndDoesNotRetry(int status, String complaint, String setting) {
    server.answers(request -> error(status, complaint));
    start("api_key=sk-secret");
    Judged judged = askAbout(1);

    assertThat(server.seen()).hasSize(1);
    assertThat(judged.usage().fallback())
        .contains("" + status, setting)
        .doesNotContain("sk-secret");
    assertThat(judged.verdicts().get(1).basis()).isEqualTo(Basis.FALLBACK);
  }

  @Test
  void checkSendsATinyImageToEachModelAndSaysWhatIsWrong() {
    server.answers(
        r ->
            r.body().get("model").asText().equals("big")
                ? error(401, "Incorrect API key: sk-secret")
                : says("{\"ok\": true}"));
    List<ModelCheck.Result> results =
        ModelWiring.check(
            Settings.load(home, environment("api_key=sk-secret", "smart.model=big")), false);

    assertThat(results).extracting(ModelCheck.Result::ok).containsExactly(true, false);
    assertThat(results.get(1).message()).contains("ai.api_key", "Incorrect API key: ***");
  }

  @Test
  void healthFollowsRealCallsWithoutAskingAgain() {
    start("max_retries=0");
    ModelStatus status = ModelWiring.status(engine);
    askAbout(1);
    assertThat(status.reachable()).isTrue();
    server.answers(request -> error(503, "down"));
    askAbout(2);

    assertThat(status.reachable()).isFalse();
    assertThat(status.model()).contains("gpt-4o");
    assertThat(server.gets()).isEmpty();
  }

  @Test
  void aKeyAloneMeansOpenAiAndNothingMeansNoModel() {
    ModelSettings keyOnly = Settings.load(home, Map.of("RESTAPLE_AI__API_KEY", "k")).model().ai();
    assertThat(keyOnly.primary().orElseThrow().baseUrl()).isEqualTo("https://api.openai.com/v1");
    assertThat(Settings.load(home, Map.of("RESTAPLE_AI__MODEL", "m")).model().ai().primary())
        .isEmpty();
  }

  @Test
  void aKeyIsNeverLentToAnotherServer() {
    String other = "fallback.base_url=" + server.root() + "/other";
    ModelSettings settings =
        Settings.load(home, environment("api_key=k", other, "smart.model=big")).model().ai();

    assertThat(settings.fallback().orElseThrow().apiKey()).isNull();
    assertThat(settings.smart().orElseThrow().apiKey()).isEqualTo("k");
  }

  @ParameterizedTest
  @CsvSource({
    "base_url=localhost:11434,base_url=localhost:11434,ai.base_url must be a URL",
    "base_url=,api_key=k k,ai.api_key holds a space",
    "backoff_min=9,backoff_max=2,ai.backoff_max must not be less"
  })
  void refusesBadSettings(String one, String other, String message) {
    assertThatThrownBy(() -> Settings.load(home, environment(one, other)))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"embedding", "fallback", "smart"})
  void aSecondKeyAloneNeverSendsAPrivateServersTextToOpenAi(String second) {
    Map<String, String> local = environment(second + ".api_key=k2", second + ".model=m");
    assertThatThrownBy(() -> Settings.load(home, local))
        .hasMessageContaining("ai.%s.api_key needs ai.%s.base_url", second, second)
        .hasMessageNotContaining("k2");

    Map<String, String> openAi =
        environment("base_url=", "api_key=k", second + ".api_key=k2", second + ".model=m");
    ModelSettings ai = Settings.load(home, openAi).model().ai();
    assertThat(ai.fallback().or(ai::smart).or(ai.embedding()::server).orElseThrow().baseUrl())
        .isEqualTo("https://api.openai.com/v1");
  }
}
