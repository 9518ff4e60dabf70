package io.restaple.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** A client of the running API. It holds every answer against the OpenAPI document. */
public final class Api {
  public record Reply(int status, HttpHeaders headers, byte[] bytes) {
    public JsonNode json() {
      try {
        return JSON.readTree(bytes);
      } catch (IOException e) {
        throw new AssertionError("not JSON: " + this, e);
      }
    }

    /** The body, after checking the status. */
    public JsonNode expect(int expected) {
      assertThat(status).as("%s", this).isEqualTo(expected);
      return header("Content-Type").contains("/json") ? json() : null;
    }

    public String refused(int expected) {
      return expect(expected).get("detail").asText();
    }

    public String header(String name) {
      return headers.firstValue(name).orElse("");
    }

    public String text() {
      return new String(bytes, UTF_8);
    }

    @Override
    public String toString() {
      return status
          + " "
          + (header("Content-Type").contains("json") ? text() : header("Content-Type"));
    }
  }

  public static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  /** The ids of the operations that have answered this client with success. */
  final Set<String> succeeded = ConcurrentHashMap.newKeySet();

  private final RunningService service;
  private final Map<String, String> headers;
  private final HttpClient.Version version;

  public Api(RunningService service) {
    this(service, Map.of(), HttpClient.Version.HTTP_1_1);
  }

  private Api(RunningService service, Map<String, String> headers, HttpClient.Version version) {
    this.version = version;
    this.service = service;
    this.headers = headers;
  }

  public Api with(String header, String value) {
    Map<String, String> all = new HashMap<>(headers);
    all.put(header, value);
    return new Api(service, all, version);
  }

  /** What Java's HTTP client does unless it is told otherwise. */
  Api overHttp2() {
    return new Api(service, headers, HttpClient.Version.HTTP_2);
  }

  public Api as(String token) {
    return with("Authorization", "Bearer " + token);
  }

  /** The body of a GET that must succeed. */
  public JsonNode read(String path) {
    return get(path).expect(200);
  }

  public Reply get(String path) {
    return call("GET", path, null);
  }

  public Reply post(String path, Object body) {
    return call("POST", path, body);
  }

  public Reply put(String path, Object body) {
    return call("PUT", path, body);
  }

  public Reply delete(String path) {
    return call("DELETE", path, null);
  }

  /** A text body is JSON with single quotes; any other is written as JSON. */
  public Reply call(String method, String path, Object body) {
    String json =
        body == null
            ? ""
            : body instanceof String text
                ? text.replace('\'', '"')
                : JSON.valueToTree(body).toString();
    return checked(method, path, "application/json", json.getBytes(UTF_8));
  }

  public Reply upload(String query, String field, String name, byte[] content) {
    String head =
        "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"%s\"\r\nContent-Type: application/pdf\r\n\r\n";
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(head.formatted(field, name).getBytes(UTF_8));
    body.writeBytes(content);
    body.writeBytes("\r\n--cut--\r\n".getBytes(UTF_8));
    return checked(
        "POST", "/ingest/upload" + query, "multipart/form-data; boundary=cut", body.toByteArray());
  }

  /** Uploads a file, and returns its job once that has ended as expected. */
  public JsonNode split(String channel, String name, byte[] content, JobStatus expected) {
    String id =
        upload("?channel=" + channel, "file", name, content).expect(202).get("job_id").asText();
    service.awaitJob(UUID.fromString(id), expected);
    return read("/jobs/" + id);
  }

  /** Uploads numbered invoices to a channel that reviews everything; returns the review's path. */
  public String review(String channel, int... pageCounts) {
    JsonNode job =
        split(channel, "scan.pdf", Paper.digital(Invoices.batch(pageCounts)), JobStatus.REVIEW);
    return "/review/" + job.get("review_id").asText();
  }

  /** Any address on the port, unchecked. */
  public Reply raw(String method, String path, String type, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(service.uri(path))
            .version(version)
            .timeout(Duration.ofMinutes(2))
            .header("Content-Type", type)
            .method(method, BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    try {
      HttpResponse<byte[]> response = HTTP.send(request.build(), BodyHandlers.ofByteArray());
      return new Reply(response.statusCode(), response.headers(), response.body());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(method + " " + path, e);
    }
  }

  public Reply raw(String path) {
    return raw("GET", path, "text/plain", new byte[0]);
  }

  private Reply checked(String method, String path, String type, byte[] body) {
    Reply reply = raw(method, "/api/v1" + path, type, body);
    Contract.Operation operation = Contract.check(method, path, reply);
    if (reply.status < 300) {
      succeeded.add(operation.id());
    }
    return reply;
  }

  /** One field of each element of an array, as text. */
  public static List<String> each(JsonNode array, String field) {
    return array.valueStream().map(element -> element.get(field).asText()).toList();
  }

  public static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }

  /** Boundaries as {@code 0-1}. */
  static List<String> ranges(JsonNode boundaries) {
    return boundaries
        .valueStream()
        .map(b -> b.get("start_page") + "-" + b.get("end_page"))
        .toList();
  }
}
