package io.restaple.llm;

import dev.langchain4j.http.client.HttpClient;
import dev.langchain4j.http.client.HttpClientBuilder;
import dev.langchain4j.http.client.HttpRequest;
import dev.langchain4j.http.client.SuccessfulHttpResponse;
import dev.langchain4j.http.client.sse.ServerSentEventListener;
import dev.langchain4j.http.client.sse.ServerSentEventParser;
import io.restaple.config.Network;
import java.net.URI;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;

/**
 * LangChain4j's way to one endpoint. Its own client hides {@code Retry-After}, stops the clock once
 * the headers have come, and offers an HTTP/2 upgrade on which some local servers hang.
 */
final class Transport implements HttpClient, HttpClientBuilder {
  private final Endpoint endpoint;
  private final URI target;
  private final Duration timeout;
  private final Network network;
  private final java.net.http.HttpClient client;
  private final UnaryOperator<String> amendment;

  Transport(Endpoint endpoint, URI target, Duration timeout, Network network) {
    this(endpoint, target, timeout, network, network.clientFor(target), UnaryOperator.identity());
  }

  private Transport(
      Endpoint endpoint,
      URI target,
      Duration timeout,
      Network network,
      java.net.http.HttpClient client,
      UnaryOperator<String> amendment) {
    this.endpoint = endpoint;
    this.target = target;
    this.timeout = timeout;
    this.network = network;
    this.client = client;
    this.amendment = amendment;
  }

  /** The same connections, for requests whose bodies need what LangChain4j cannot write. */
  Transport amending(UnaryOperator<String> body) {
    return new Transport(endpoint, target, timeout, network, client, body);
  }

  @Override
  public SuccessfulHttpResponse execute(HttpRequest request) {
    CompletableFuture<HttpResponse<String>> pending =
        client.sendAsync(
            to(target)
                .header("Content-Type", "application/json")
                .POST(BodyPublishers.ofString(amendment.apply(request.body())))
                .build(),
            BodyHandlers.ofString());
    HttpResponse<String> response;
    try {
      response = pending.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw Diagnosis.ofSilence(endpoint, Objects.requireNonNullElse(e.getCause(), e));
    } catch (TimeoutException e) {
      throw Diagnosis.ofSilence(endpoint, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RejectedExecutionException("stopped while waiting for the model", e);
    } finally {
      pending.cancel(true);
    }
    int status = response.statusCode();
    if (status == 407) {
      throw new ModelFailure(
          "the proxy refused the login in HTTPS_PROXY", ModelFailure.Remedy.NONE);
    }
    if (status / 100 != 2) {
      throw Diagnosis.ofStatus(endpoint, status, response.headers(), response.body());
    }
    return SuccessfulHttpResponse.builder()
        .statusCode(status)
        .headers(response.headers().map())
        .body(response.body())
        .build();
  }

  @Override
  public void execute(
      HttpRequest request, ServerSentEventParser parser, ServerSentEventListener listener) {
    throw new UnsupportedOperationException("replies are not streamed");
  }

  /** Whether the server is up and takes the key. One that has no list of models counts as up. */
  CompletableFuture<Boolean> probe() {
    return client
        .sendAsync(to(endpoint.modelsUri()).build(), BodyHandlers.discarding())
        .thenApply(HttpResponse::statusCode)
        .thenApply(status -> status / 100 == 2 || status == 404 || status == 405 || status == 501)
        .completeOnTimeout(false, 10, TimeUnit.SECONDS)
        .exceptionally(failure -> false);
  }

  private java.net.http.HttpRequest.Builder to(URI uri) {
    java.net.http.HttpRequest.Builder request =
        network.requestTo(uri).timeout(timeout).header("User-Agent", "restaple");
    endpoint.credentials().forEach(request::header);
    return request;
  }

  @Override
  public Duration connectTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder connectTimeout(Duration ignored) {
    return this;
  }

  @Override
  public Duration readTimeout() {
    return timeout;
  }

  @Override
  public HttpClientBuilder readTimeout(Duration ignored) {
    return this;
  }

  @Override
  public HttpClient build() {
    return this;
  }
}
