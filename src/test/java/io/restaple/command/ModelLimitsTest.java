package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.Scans;
import io.restaple.job.JobStatus;
import io.restaple.llm.ModelCheck;
import io.restaple.llm.StandIn;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.ModelWiring;
import io.restaple.wiring.RunningService;
import io.restaple.wiring.Settings;
import io.restaple.write.Delivery;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Servers at their limits, answering as their documentation and source say they do. */
class ModelLimitsTest extends ModelRig {
  private static final String GEMINI =
      """
      [{"error": {"code": 429, "message": "You exceeded your current quota.", "details": [
        {"violations": [{"quotaId": "GenerateRequestsPer%sPerProjectPerModel"}]},
        {"@type": "type.googleapis.com/google.rpc.RetryInfo", "retryDelay": "0.4s"}]}}]""";

  private void answersFirst(StandIn.Answer first) {
    server.answers(
        request -> request.index() == 0 ? first : StandIn.verdict(true, "invoice", 0.95));
  }

  @Test
  void geminisFullMinuteIsWaitedOut() {
    answersFirst(new StandIn.Answer(429, Map.of(), GEMINI.formatted("Minute")));
    start();

    assertThat(askAbout(1).usage().fallback()).isNull();
    assertThat(server.millisBetween(0, 1)).isGreaterThanOrEqualTo(400);
  }

  @Test
  void geminisFullDayIsNot() {
    answersFirst(new StandIn.Answer(429, Map.of(), GEMINI.formatted("Day")));
    start();

    assertThat(askAbout(1).usage().fallback()).contains("the quota is used up");
    assertThat(server.seen()).hasSize(1);
  }

  @Test
  void aFullContextIsNoReasonToDropMaxTokens() {
    answersFirst(
        StandIn.error(
            400,
            "'max_tokens' or 'max_completion_tokens' is too large: 600. This model's maximum"
                + " context length is 4096 tokens and your request has 3900 input tokens"));
    start();

    assertThat(askAbout(1).usage().fallback()).contains("too large for its context");
    assertThat(askAbout(1).usage().fallback()).isNull();
    assertThat(server.seen()).hasSize(2).allMatch(request -> request.body().has("max_tokens"));
  }

  @ParameterizedTest
  @CsvSource({"100000, true", "2000, false"})
  void checkSendsThreeWholePagesAndNoticesIfTheirStartIsDropped(int kept, boolean ok)
      throws IOException {
    server.answers(
        request -> {
          String seen = request.text().substring(Math.max(0, request.text().length() - kept));
          Matcher code = Pattern.compile("The code is (\\w+)").matcher(seen);
          return StandIn.says("{\"code\": \"" + (code.find() ? code.group(1) : "none") + "\"}");
        });

    ModelCheck.Result result = ModelWiring.check(Settings.load(home, environment()), false).get(0);

    assertThat(result.ok()).isEqualTo(ok);
    assertThat(result.message().contains("OLLAMA_CONTEXT_LENGTH")).isNotEqualTo(ok);
    List<JsonNode> images = server.seen().get(0).images();
    byte[] page =
        Base64.getDecoder().decode(images.get(0).get("url").asText().replaceFirst(".*,", ""));
    assertThat(images).hasSize(3);
    assertThat(ImageIO.read(new ByteArrayInputStream(page)).getHeight()).isEqualTo(1753);
  }

  @Test
  void checkNoticesATokenCountAtTheLimit() {
    String body = StandIn.says("{\"ok\": true}").body().replace(":100,", ":4096,");
    server.answers(request -> new StandIn.Answer(200, Map.of(), body));

    assertThat(Cli.run(home, environment(), "check").err()).contains("OLLAMA_CONTEXT_LENGTH");
  }

  @Test
  void aJobThatIsResumedAfterARestartAsksNothingAgain() {
    server.answers(request -> StandIn.verdict(request.page() != 2, "invoice", 0.99));
    UUID job;
    try (RunningService first = RunningService.start(home, environment("ask=all"))) {
      job = first.upload("general", "scan.pdf", Scans.batch(8001));
      first.awaitJob(job, JobStatus.AUTO_SPLIT);
      // Back to where the last answer had come, and nothing else was stored.
      first
          .service()
          .database()
          .jdbi()
          .useHandle(
              h ->
                  h.createScript(
                          "DELETE FROM outputs; DELETE FROM outcomes; UPDATE jobs SET status = 'failed'")
                      .execute());
    }
    assertThat(server.seen()).hasSize(3);

    Map<String, String> brief = environment("ask=all");
    brief.put("RESTAPLE_JOBS__RETENTION_DAYS", "0");
    try (RunningService second = RunningService.start(home, brief)) {
      second.service().jobs().retry(job);

      assertThat(second.awaitJob(job, JobStatus.AUTO_SPLIT).method()).isEqualTo("model");
      assertThat(server.seen()).hasSize(3);
      second
          .eventually()
          .until(
              () ->
                  second
                      .service()
                      .database()
                      .jdbi()
                      .withHandle(
                          h -> h.select("SELECT 1 FROM model_answers").mapTo(int.class).list())
                      .isEmpty());
    }
  }

  @Test
  void aPageClassOffTheListIsNoFallbackAndBothModelsAreNamed() throws IOException {
    Paper.save(home.resolve("pack.pdf"), Paper.digital(Invoices.batch(2)));
    server.answers(
        request ->
            StandIn.says(
                request.body().get("model").asText().equals("smart")
                    ? "{sections: [{first_page: 1, last_page: 2, name: 'agreement', confidence: 0.95}]}"
                    : "{page_class: '"
                        + (request.page() == 1 ? "letterhead" : "terms")
                        + "', confidence: 0.9}"));

    JsonNode result =
        Cli.run(
                home,
                environment("model=fast", "smart.model=smart"),
                "split",
                "pack.pdf",
                "--json",
                "--set=strategy=sections")
            .json();

    JsonNode sidecar =
        new ObjectMapper()
            .readTree(
                Delivery.sidecarOf(home.resolve(result.at("/documents/0/file").asText())).toFile());
    assertThat(sidecar.get("detection_method").asText()).isEqualTo("model");
    assertThat(sidecar.get("model_used").asText()).isEqualTo("fast, smart");
  }
}
