package io.restaple.llm;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.config.Options;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class EmbeddingsTest {
  @Test
  void aTextWithoutATokenIsNotSentAsItIs() throws IOException {
    try (StandIn server = new StandIn()) {
      server.answers(
          request ->
              new StandIn.Answer(
                  200, Map.of(), "{\"data\": [{\"embedding\": [1]}, {\"embedding\": [2]}]}"));
      Map<String, String> settings =
          Map.of("ai.embedding.base_url", server.url(), "ai.embedding.model", "any");
      Embeddings model =
          Embeddings.from(ModelSettings.from(Options.of(settings, "test", Path.of(""))))
              .orElseThrow();

      assertThat(model.of(List.of("\uf0b7", "Rent"))).hasSize(2);
      assertThat(server.seen().get(0).body().get("input")).hasToString("[\"-\",\"Rent\"]");
    }
  }
}
