package io.restaple.llm;

import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.model.embedding.EmbeddingModel;
import dev.langchain4j.model.openai.OpenAiEmbeddingModel;
import dev.langchain4j.spi.model.embedding.EmbeddingModelFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;

/** Turns texts into vectors, on a server or in this process. Callers see to another try. */
public final class Embeddings {
  public static final int TEXTS_PER_CALL = 32;

  /** How servers refuse a text that is longer than their model takes. */
  private static final Set<Integer> REFUSALS = Set.of(400, 413, 422, 500);

  private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(5);

  private static final class Refused extends IOException {
    private static final long serialVersionUID = 1L;

    Refused(String message) {
      super(message);
    }
  }

  private final String name;
  private final EmbeddingModel forTexts;
  private final EmbeddingModel forQueries;
  private final double leastSimilarity;

  private Embeddings(
      String name, EmbeddingModel forTexts, EmbeddingModel forQueries, ModelSettings settings) {
    this.name = name;
    this.forTexts = forTexts;
    this.forQueries = forQueries;
    this.leastSimilarity = settings.embedding().leastSimilarity();
  }

  /** Empty if no embedding model is set. */
  public static Optional<Embeddings> from(ModelSettings settings) {
    if (settings.embedding().offline()) {
      // Otherwise the tokenizer's library asks the cloud's metadata service and reports its use.
      System.setProperty("OPT_OUT_TRACKING", "true");
      System.setProperty("ai.djl.offline", "true");
      EmbeddingModel model = offlineModel().orElseThrow().get().create();
      return Optional.of(new Embeddings("all-MiniLM-L6-v2-q", model, model, settings));
    }
    return settings
        .embedding()
        .server()
        .map(
            server ->
                new Embeddings(
                    server.model(),
                    on(server, settings.timeout(), settings),
                    on(server, QUERY_TIMEOUT, settings),
                    settings));
  }

  /** Is on the class path only in a build with the profile {@code embeddings}. */
  static Optional<ServiceLoader.Provider<EmbeddingModelFactory>> offlineModel() {
    return ServiceLoader.load(EmbeddingModelFactory.class).stream().findFirst();
  }

  private static EmbeddingModel on(Endpoint server, Duration timeout, ModelSettings settings) {
    return OpenAiEmbeddingModel.builder()
        .httpClientBuilder(
            new Transport(server, server.embeddingsUri(), timeout, settings.network()))
        .baseUrl(server.baseUrl())
        .modelName(server.model())
        .maxRetries(0)
        .build();
  }

  /** Vectors of different models cannot be compared. */
  public String name() {
    return name;
  }

  public double leastSimilarity() {
    return leastSimilarity;
  }

  /** A vector for each text, in order. A text that the server refuses stands in by its start. */
  public List<float[]> of(List<String> texts) throws IOException {
    List<float[]> vectors = new ArrayList<>();
    for (int from = 0; from < texts.size(); from += TEXTS_PER_CALL) {
      vectors.addAll(
          shortenedIfRefused(texts.subList(from, Math.min(texts.size(), from + TEXTS_PER_CALL))));
    }
    return vectors;
  }

  private List<float[]> shortenedIfRefused(List<String> texts) throws IOException {
    try {
      return embed(forTexts, texts);
    } catch (Refused e) {
      // A server that refuses even this is at fault itself.
      embed(forTexts, List.of("-"));
      List<float[]> vectors = new ArrayList<>();
      for (String text : texts) {
        vectors.add(ofLongestStart(text));
      }
      return vectors;
    }
  }

  private float[] ofLongestStart(String text) throws IOException {
    try {
      return embed(forTexts, List.of(text)).get(0);
    } catch (Refused e) {
      if (text.isEmpty()) {
        throw e;
      }
      return ofLongestStart(
          text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, text.length()) / 2)));
    }
  }

  /** Waits only briefly for a server, as a person is waiting too. */
  public float[] ofQuery(String text) throws IOException {
    return embed(forQueries, List.of(text)).get(0);
  }

  /** A text in which a model finds no token, such as a lone symbol, would fail its whole call. */
  private static TextSegment segment(String text) {
    return TextSegment.from(text.codePoints().anyMatch(Character::isLetterOrDigit) ? text : "-");
  }

  private List<float[]> embed(EmbeddingModel model, List<String> texts) throws IOException {
    List<float[]> vectors;
    try {
      vectors =
          model.embedAll(texts.stream().map(Embeddings::segment).toList()).content().stream()
              .map(Embedding::vector)
              .toList();
    } catch (RuntimeException e) {
      // Only our own words are passed on: another exception's may quote the text.
      String message =
          "no embeddings from "
              + name
              + ": "
              + (e instanceof ModelFailure ? e.getMessage() : "its reply cannot be used");
      throw e instanceof ModelFailure failure && REFUSALS.contains(failure.status())
          ? new Refused(message)
          : new IOException(message);
    }
    if (vectors.size() != texts.size()) {
      throw new IOException(
          name + " gave " + vectors.size() + " embeddings for " + texts.size() + " texts");
    }
    return vectors;
  }
}
