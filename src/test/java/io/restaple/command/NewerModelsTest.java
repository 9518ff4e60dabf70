package io.restaple.command;

import static io.restaple.llm.StandIn.callsTool;
import static io.restaple.llm.StandIn.error;
import static io.restaple.llm.StandIn.says;
import static io.restaple.llm.StandIn.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Judged;
import io.restaple.llm.ModelSettings;
import io.restaple.llm.StandIn.Answer;
import io.restaple.llm.StandIn.Script;
import io.restaple.llm.StandIn.Seen;
import io.restaple.wiring.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models that reason before they answer, with the refusals that their servers are known for. */
class NewerModelsTest extends ModelRig {
  private static final String OUTLINE =
      "{sections: [{first_page: 1, last_page: 2, name: 'schedule', confidence: 0.9}]}";
  private static final String NOT_WITH_TOOLS =
      "Function tools with reasoning_effort are not supported for m in /v1/chat/completions."
          + " To use function tools, use /v1/responses or set reasoning_effort to 'none'.";

  private static String effort(Seen request) {
    return request.body().path("reasoning_effort").asText("unset");
  }

  private List<Seen> withTools() {
    return server.seen().stream().filter(request -> request.body().has("tools")).toList();
  }

  private Judged sections(Script smart, String... settings) {
    server.answers(
        r ->
            r.body().has("tools") ? smart.answer(r) : says("{page_class: 'terms', confidence: 1}"));
    start(settings);
    channel.put("strategy", "sections");
    return askAbout(1);
  }

  /** Signs each call with the length of the conversation, and wants every signature back. */
  private static Answer gemini(Seen request, int calls) {
    int made = 0;
    for (int i = 0; i < request.body().get("messages").size(); i++) {
      var call = request.body().at("/messages/" + i + "/tool_calls/0");
      if (!call.isMissingNode()) {
        made++;
        if (!call.at("/extra_content/google/thought_signature").asText().equals("sig" + i)) {
          return error(400, "Function call is missing a thought_signature. Required for tools.");
        }
      }
    }
    String signed =
        "\"extra_content\":{\"google\":{\"thought_signature\":\"sig%d\"}},\"id\":\"call_1\""
            .formatted(request.body().get("messages").size());
    String body = callsTool("get_page_images", "{\"pages\": [2]}").body();
    return made == calls
        ? says(OUTLINE)
        : new Answer(200, Map.of(), body.replace("\"id\":\"call_1\"", signed));
  }

  @Test
  void onlyOpenAiGetsTheNewDefaultModel() {
    String other = "fallback.base_url=" + server.url();
    ModelSettings ai =
        Settings.load(home, environment("base_url=", "api_key=k", other)).model().ai();

    assertThat(ai.primary().orElseThrow().model()).isEqualTo("gpt-6-luna");
    assertThat(ai.primary().orElseThrow().effort()).isEqualTo("none");
    assertThat(ai.fallback().orElseThrow().model()).isEqualTo("gpt-4o");
    assertThat(ai.fallback().orElseThrow().effort()).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Unrecognized request argument supplied: reasoning_effort",
        "Unsupported value: 'reasoning_effort' does not support 'low' with this model.",
        "qwen2.5vl does not support thinking"
      })
  void aRefusedEffortIsDroppedForGood(String complaint) {
    server.answers(r -> effort(r).equals("low") ? error(400, complaint) : verdict(true, "a", 0.9));
    start("reasoning_effort=Low", "concurrency=1", "max_retries=0");

    assertThat(askAbout(2).usage().fallback()).isNull();
    assertThat(server.seen()).map(NewerModelsTest::effort).containsExactly("low", "unset", "unset");
  }

  @ParameterizedTest
  @CsvSource({"high, high", "'', unset"})
  void toolsGoWithoutReasoningWhereTheServerDemandsIt(String setting, String sent) {
    Judged judged =
        sections(
            r -> effort(r).equals("none") ? says(OUTLINE) : error(400, NOT_WITH_TOOLS),
            "reasoning_effort=" + setting);

    assertThat(judged.usage().fallback()).isNull();
    assertThat(withTools()).map(NewerModelsTest::effort).containsExactly(sent, "none");
    assertThat(effort(server.seen().get(0))).isEqualTo(sent);
  }

  @Test
  void aModelThatTakesToolsAtNoEffortIsGivenUp() {
    String noNone = "Unsupported value: 'reasoning_effort' does not support 'none'";
    Judged judged = sections(r -> error(400, effort(r).equals("none") ? noNone : NOT_WITH_TOOLS));

    assertThat(withTools()).hasSize(3);
    assertThat(judged.usage().fallback()).contains("does not take tools");
  }

  @Test
  void eachToolCallGoesBackWithItsOwnSignature() {
    Judged judged = sections(request -> gemini(request, 2));

    assertThat(judged.usage().fallback()).isNull();
    assertThat(withTools()).hasSize(3);
    assertThat(judged.verdicts().get(0).type().name()).isEqualTo("schedule");
  }

  @Test
  void checkTriesAToolCallAndTheEmbeddingModel() {
    server.answers(
        r ->
            r.uri().endsWith("/embeddings")
                ? new Answer(200, Map.of(), "{\"data\": [{\"embedding\": [1, 0, 2]}]}")
                : r.body().has("tools") ? gemini(r, 1) : says("{ok: true}"));
    Cli.Result result = Cli.run(home, environment("embedding.model=small"), "check");

    assertThat(result.exit()).isZero();
    assertThat(result.out()).contains("calls tools", "small makes embeddings of 3 numbers");
    assertThat(withTools()).hasSize(2);
  }

  @Test
  void checkMindsMissingToolsOnlyWhereTheyAreNeeded() {
    server.answers(
        r ->
            r.uri().endsWith("/embeddings")
                ? error(404, "no such model")
                : r.body().has("tools") ? error(400, "does not support tools") : says("{ok: 1}"));

    assertThat(Cli.run(home, environment(), "check").exit()).isZero();
    assertThat(Cli.run(home, environment("smart.model=big", "embedding.model=e"), "check").err())
        .contains("big answered 400: it does not take tools", "check ai.embedding.model");
  }
}
