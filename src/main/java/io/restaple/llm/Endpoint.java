package io.restaple.llm;

import io.restaple.config.Options;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One model on one server.
 *
 * @param prefix of the settings that name the server, such as {@code ai.fallback}
 * @param apiVersion set for Azure OpenAI only
 * @param modelKey the setting that names the model
 * @param effort how long the model is to think first; null leaves that to the server
 */
public record Endpoint(
    String prefix,
    String baseUrl,
    @Nullable String apiKey,
    @Nullable String apiVersion,
    String model,
    String modelKey,
    @Nullable String effort) {

  private static final String OPENAI = "https://api.openai.com/v1";
  private static final String OPENAI_MODEL = "gpt-6-luna";

  /** OpenAI drops it in January 2027, but a deployment elsewhere may bear its name. */
  private static final String MODEL_ELSEWHERE = "gpt-4o";

  /**
   * Reads the settings under a prefix.
   *
   * @param parent lends its server to a model that names neither a URL nor a key. A key is never
   *     lent to another URL, and a key alone means OpenAI only if the parent is there too.
   */
  static Optional<Endpoint> read(Options options, String prefix, @Nullable Endpoint parent) {
    Optional<String> url = url(options, prefix + ".base_url");
    String key = options.secret(prefix + ".api_key").orElse(null);
    String version = options.text(prefix + ".api_version").orElse(null);
    String modelKey = prefix + ".model";
    boolean named = options.text(modelKey).isPresent();
    String server = url.orElse(key == null && parent != null ? parent.baseUrl : OPENAI);
    String usual = isOpenAi(server) ? OPENAI_MODEL : MODEL_ELSEWHERE;
    String model = options.text(modelKey).or(() -> options.text("ai.model")).orElse(usual);
    String effort = effort(options, prefix, model);
    if (key != null && !key.matches("[\\x21-\\x7e]+")) {
      options.reject(prefix + ".api_key", "holds a space or a character that no key has");
    }
    if (url.isEmpty() && key == null) {
      return named && parent != null
          ? Optional.of(
              new Endpoint(
                  parent.prefix, server, parent.apiKey, parent.apiVersion, model, modelKey, effort))
          : Optional.empty();
    }
    if (url.isEmpty() && version != null) {
      options.reject(prefix + ".api_version", "selects Azure, which needs " + prefix + ".base_url");
    }
    if (url.isEmpty() && version == null && parent != null && !isOpenAi(parent.baseUrl)) {
      options.reject(
          prefix + ".api_key",
          "needs %s.base_url, since ai.base_url is not OpenAI's; write %s if pages may go there"
              .formatted(prefix, OPENAI));
    }
    return Optional.of(new Endpoint(prefix, server, key, version, model, modelKey, effort));
  }

  /** Left to itself, OpenAI's usual model would spend the reply's few tokens on thinking. */
  private static @Nullable String effort(Options options, String prefix, String model) {
    String key = prefix + ".reasoning_effort";
    if (options.text(key).filter(word -> !word.matches("[A-Za-z]{1,20}")).isPresent()) {
      options.reject(key, "must be one word, such as none, low, medium or high");
    }
    return options
        .text(key)
        .or(() -> options.text("ai.reasoning_effort"))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .orElse(model.startsWith(OPENAI_MODEL) ? Effort.NONE : null);
  }

  private static boolean isOpenAi(String url) {
    return url.matches("(?i)https://api\\.openai\\.com(:443)?(/.*)?");
  }

  private static Optional<String> url(Options options, String key) {
    Optional<String> typed = options.text(key);
    if (typed.isPresent() && !isPlainUrl(typed.get())) {
      options.reject(
          key, "must be a URL such as http://localhost:11434/v1, without password or query");
    }
    return typed.map(url -> url.replaceFirst("(/chat/completions)?/*$", ""));
  }

  private static boolean isPlainUrl(String text) {
    try {
      URI uri = new URI(text);
      return text.matches("(?i)https?://.*")
          && uri.getHost() != null
          && uri.getUserInfo() == null
          && uri.getQuery() == null
          && uri.getFragment() == null;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  /** Where a request for a chat completion goes. */
  URI chatUri() {
    return uriOf("/chat/completions");
  }

  URI embeddingsUri() {
    return uriOf("/embeddings");
  }

  private URI uriOf(String action) {
    if (apiVersion == null) {
      return URI.create(baseUrl + action);
    }
    String deployment =
        baseUrl.contains("/openai/deployments/")
            ? baseUrl
            : azureRoot() + "/deployments/" + encoded(model);
    return URI.create(deployment + action + "?api-version=" + encoded(apiVersion));
  }

  /** Where the server lists its models, which costs nothing. */
  URI modelsUri() {
    return URI.create(
        apiVersion == null
            ? baseUrl + "/models"
            : azureRoot() + "/models?api-version=" + encoded(apiVersion));
  }

  Map<String, String> credentials() {
    if (apiKey == null) {
      return Map.of();
    }
    return apiVersion == null
        ? Map.of("Authorization", "Bearer " + apiKey)
        : Map.of("api-key", apiKey);
  }

  private String azureRoot() {
    return baseUrl.replaceFirst("/openai(/deployments/.*)?$", "") + "/openai";
  }

  private static String encoded(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  @Override
  public String toString() {
    return model + " at " + baseUrl;
  }
}
