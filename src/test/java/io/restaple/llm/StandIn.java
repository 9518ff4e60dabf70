package io.restaple.llm;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

/** A chat completions server on loopback that answers as the test tells it to. */
public final class StandIn implements AutoCloseable {
  private static final ObjectMapper JSON = new ObjectMapper();

  public interface Script {
    Answer answer(Seen request) throws Exception;
  }

  public record Answer(int status, Map<String, String> headers, String body) {
    public Answer with(String header, String value) {
      return new Answer(status, Map.of(header, value), body);
    }
  }

  /** A request; the index counts from 0. */
  public record Seen(int index, long nanos, String uri, Headers headers, JsonNode body) {
    public String system() {
      return body.at("/messages/0/content").asText();
    }

    /** All text after the system prompt. */
    public String text() {
      StringBuilder text = new StringBuilder();
      body.get("messages").valueStream().skip(1).forEach(message -> append(text, message));
      return text.toString();
    }

    private static void append(StringBuilder text, JsonNode message) {
      text.append(message.path("content").asText("")).append('\n');
      message.path("content").forEach(part -> text.append(part.path("text").asText()).append('\n'));
    }

    public List<JsonNode> images() {
      return body.findValues("image_url");
    }

    /** The pages shown in a role, such as "current". */
    public List<Integer> pages(String role) {
      return Pattern.compile("<<<PAGE (\\d+) \\(" + role)
          .matcher(text())
          .results()
          .map(match -> Integer.valueOf(match.group(1)))
          .toList();
    }

    public int page() {
      return pages("current").get(0);
    }

    public String schemaName() {
      return body.at("/response_format/json_schema/name").asText();
    }
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Seen> seen = new CopyOnWriteArrayList<>();
  private final List<String> gets = new CopyOnWriteArrayList<>();
  private final AtomicInteger count = new AtomicInteger();
  private volatile Script script = request -> verdict(true, "invoice", 0.95);

  public StandIn() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::handle);
    server.start();
  }

  public void answers(Script next) {
    script = next;
  }

  public String root() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public String url() {
    return root() + "/v1";
  }

  public List<Seen> seen() {
    return new ArrayList<>(seen);
  }

  /** The addresses of requests that were not for a completion. */
  public List<String> gets() {
    return gets;
  }

  /** The milliseconds between the arrival of two requests. */
  public long millisBetween(int earlier, int later) {
    List<Long> times = seen.stream().map(Seen::nanos).sorted().toList();
    return (times.get(later) - times.get(earlier)) / 1_000_000;
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      Answer answer = new Answer(200, Map.of(), "{\"object\": \"list\", \"data\": []}");
      String uri = exchange.getRequestURI().toString();
      if (exchange.getRequestMethod().equals("POST")) {
        long now = System.nanoTime();
        JsonNode body = JSON.readTree(exchange.getRequestBody().readAllBytes());
        Seen request =
            new Seen(count.getAndIncrement(), now, uri, exchange.getRequestHeaders(), body);
        seen.add(request);
        answer = script.answer(request);
      } else {
        gets.add(uri);
      }
      byte[] bytes = answer.body().getBytes(StandardCharsets.UTF_8);
      answer.headers().forEach(exchange.getResponseHeaders()::add);
      exchange.getResponseHeaders().add("Content-Type", "application/json");
      exchange.sendResponseHeaders(answer.status(), bytes.length);
      exchange.getResponseBody().write(bytes);
    } catch (Exception e) {
      throw new IOException(e);
    }
  }

  public static String verdictJson(boolean starts, String type, double confidence) {
    return JSON.createObjectNode()
        .put("is_new_document", starts)
        .put("document_type", type)
        .put("confidence", confidence)
        .put("reasoning", "as scripted")
        .toString();
  }

  public static Answer verdict(boolean starts, String type, double confidence) {
    return says(verdictJson(starts, type, confidence));
  }

  /** A completion that costs 100 tokens in and 20 out. */
  public static Answer says(String text) {
    return says(text, "stop");
  }

  public static Answer says(String text, String finishReason) {
    return completion(JSON.createObjectNode().put("content", text), finishReason);
  }

  public static Answer refuses() {
    return completion(JSON.createObjectNode().putNull("content").put("refusal", "No."), "stop");
  }

  public static Answer callsTool(String name, String arguments) {
    ObjectNode message = JSON.createObjectNode().putNull("content");
    message
        .putArray("tool_calls")
        .addObject()
        .put("id", "call_1")
        .put("type", "function")
        .putObject("function")
        .put("name", name)
        .put("arguments", arguments);
    return completion(message, "tool_calls");
  }

  private static Answer completion(ObjectNode message, String finishReason) {
    ObjectNode body =
        JSON.createObjectNode().put("id", "chatcmpl-1").put("object", "chat.completion");
    body.put("created", 1).put("model", "stand-in");
    body.putArray("choices")
        .addObject()
        .put("index", 0)
        .put("finish_reason", finishReason)
        .set("message", message.put("role", "assistant"));
    body.putObject("usage")
        .put("prompt_tokens", 100)
        .put("completion_tokens", 20)
        .put("total_tokens", 120);
    return new Answer(200, Map.of(), body.toString());
  }

  public static Answer error(int status, String message) {
    ObjectNode body = JSON.createObjectNode();
    body.putObject("error").put("message", message);
    return new Answer(status, Map.of(), body.toString());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
