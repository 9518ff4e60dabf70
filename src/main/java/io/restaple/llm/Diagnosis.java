package io.restaple.llm;

import io.restaple.llm.ModelFailure.Remedy;
import java.net.ConnectException;
import java.net.http.HttpHeaders;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Says what a failed request means: whether to try again, and which setting to fix. */
final class Diagnosis {
  private static final Pattern QUOTA =
      Pattern.compile("(?i)insufficient_quota|exceeded your current quota|billing_hard_limit");
  private static final Pattern IMAGES = Pattern.compile("(?i)image|vision|multi-?modal");
  private static final Pattern REFUSED =
      Pattern.compile("(?i)support|missing data|not a multi|at most|not allowed|not enabled");
  private static final Pattern TOO_LONG = Pattern.compile("(?i)too (long|large|many tokens)");

  private static final Pattern FULL_CONTEXT =
      Pattern.compile("(?i)context[ _](length|window|size)|'max_\\w*tokens' is too large");

  /** Gemini words a full minute as it does a full day, and only its details tell them apart. */
  private static final Pattern RETRY_DELAY =
      Pattern.compile("\"retryDelay\"\\s*:\\s*\"(\\d{1,9}(?:\\.\\d+)?)s\"");

  private Diagnosis() {}

  /** Such a refusal may name max_tokens, but leaving that out would not help. */
  static boolean isFullContext(String body) {
    return FULL_CONTEXT.matcher(body).find();
  }

  private static Optional<Duration> retryDelay(String body) {
    Matcher delay = RETRY_DELAY.matcher(body);
    return delay.find() && !body.contains("PerDay")
        ? Optional.of(seconds(delay.group(1)))
        : Optional.empty();
  }

  static ModelFailure ofStatus(Endpoint endpoint, int status, HttpHeaders headers, String body) {
    String advice = advice(endpoint, status, body);
    boolean passing = advice == null && (status == 408 || status == 429 || status >= 500);
    if (advice == null) {
      advice =
          status == 429
              ? "too many requests; lower ai.requests_per_minute or ai.burst_limit"
              : passing
                  ? "the server is failing"
                  : "the request was refused; check "
                      + endpoint.modelKey()
                      + ", and run `restaple check` for the server's reason";
    }
    return new ModelFailure(
        endpoint.model() + " answered " + status + ": " + advice,
        passing ? Remedy.RETRY : Remedy.NONE,
        status,
        body,
        passing
            ? retryDelay(body).orElseGet(() -> retryAfter(headers, Instant.now()))
            : Duration.ZERO);
  }

  /** What to change, where waiting will not help. */
  private static @Nullable String advice(Endpoint endpoint, int status, String body) {
    String prefix = endpoint.prefix();
    if (status == 402 || (QUOTA.matcher(body).find() && retryDelay(body).isEmpty())) {
      return "the quota is used up; add credit or change " + prefix + ".api_key";
    }
    if (status == 401 || status == 403) {
      return "access was denied; check " + prefix + ".api_key";
    }
    if (status == 404 || status == 405 || status < 400) {
      return "no such model or address; check "
          + endpoint.modelKey()
          + " and "
          + prefix
          + (endpoint.apiVersion() == null
              ? ".base_url, which usually ends in /v1"
              : ".base_url and " + prefix + ".api_version");
    }
    return status == 429 || status > 500 ? null : adviceOnContent(endpoint, status, body);
  }

  /** Ollama reports a model without vision as 500. */
  private static @Nullable String adviceOnContent(Endpoint endpoint, int status, String body) {
    if (isFullContext(body)) {
      return "the request is too large for its context; give the server a longer one, or lower"
          + " ai.pages_per_call, ai.render_dpi or ai.max_tokens";
    }
    if (IMAGES.matcher(body).find() && (status == 400 || REFUSED.matcher(body).find())) {
      return "it does not take these images; set ai.vision to false or change "
          + endpoint.modelKey();
    }
    if (status == 500) {
      return null;
    }
    if (status == 413 || TOO_LONG.matcher(body).find()) {
      return "the request is too large; lower ai.pages_per_call, ai.render_dpi or ai.max_tokens";
    }
    if (body.contains("content_filter")) {
      return "its content filter refused a page";
    }
    if (body.contains("thought_signature")) {
      return "it misses the signature of its own tool call, which a gateway may have dropped; check "
          + endpoint.prefix()
          + ".base_url";
    }
    return body.contains("tool") ? "it does not take tools; change ai.smart.model" : null;
  }

  static ModelFailure ofSilence(Endpoint endpoint, Throwable cause) {
    String url = endpoint.prefix() + ".base_url";
    String problem;
    if (cause instanceof TimeoutException || cause instanceof HttpTimeoutException) {
      problem = " did not answer in time; check " + url + " or raise ai.timeout_seconds";
    } else if (cause instanceof SSLException) {
      problem =
          " has no TLS connection that can be trusted; check "
              + url
              + ", or name a private authority in ai.ca_file";
    } else if (cause instanceof ConnectException) {
      problem = " cannot be reached; start the server or check " + url;
    } else {
      problem = " broke off the connection; check " + url;
    }
    return new ModelFailure(endpoint + problem, Remedy.RETRY);
  }

  /** Seconds or an HTTP date; Azure adds a header in milliseconds. */
  static Duration retryAfter(HttpHeaders headers, Instant now) {
    Optional<String> millis = headers.firstValue("retry-after-ms").filter(Diagnosis::isNumber);
    if (millis.isPresent()) {
      return Duration.ofMillis((long) Math.ceil(Double.parseDouble(millis.get())));
    }
    String text = headers.firstValue("retry-after").orElse("0").strip();
    if (isNumber(text)) {
      return seconds(text);
    }
    try {
      Instant then = ZonedDateTime.parse(text, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant();
      return then.isAfter(now) ? Duration.between(now, then) : Duration.ZERO;
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }

  private static Duration seconds(String number) {
    return Duration.ofMillis((long) Math.ceil(1000 * Double.parseDouble(number)));
  }

  private static boolean isNumber(String text) {
    return text.matches("\\d{1,9}(\\.\\d+)?");
  }
}
