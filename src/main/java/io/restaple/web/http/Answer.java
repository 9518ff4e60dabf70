package io.restaple.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A response.
 *
 * @param body bytes, a stream that is closed once it is sent, or nothing
 */
public record Answer(int status, Map<String, String> headers, @Nullable Object body) {
  /** Writes the content of a download. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static final Answer NO_CONTENT = new Answer(204, Map.of(), null);

  public static Answer ok(Object value) {
    return json(200, value);
  }

  public static Answer json(int status, Object value) {
    return new Answer(status, Map.of("Content-Type", "application/json"), Json.write(value));
  }

  public static Answer redirect(String address) {
    return new Answer(303, Map.of("Location", address), null);
  }

  public static Answer bytes(String type, byte[] content) {
    return new Answer(200, Map.of("Content-Type", type), content);
  }

  public static Answer download(String name, String type, Path file) throws IOException {
    return attachment(name, type, Files.newInputStream(file));
  }

  /** Spools the content to a folder first, so that a failure is an error and not a short file. */
  public static Answer download(String name, String type, Path spool, Content content)
      throws IOException {
    Path file = Files.createTempFile(spool, "download", null);
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.delete(file);
      throw e;
    }
    return attachment(name, type, Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE));
  }

  public Answer with(String header, String value) {
    Map<String, String> all = new LinkedHashMap<>(headers);
    all.put(header, value);
    return new Answer(status, all, body);
  }

  /** A name that is not plain ASCII is also given in full, encoded as in RFC 6266. */
  private static Answer attachment(String name, String type, InputStream content) {
    String plain = name.replaceAll("[^\\w .,()+=@-]", "_");
    String encoded = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    String disposition =
        "attachment; filename=\""
            + plain
            + "\""
            + (plain.equals(name) ? "" : "; filename*=UTF-8''" + encoded);
    return new Answer(
        200, Map.of("Content-Type", type, "Content-Disposition", disposition), content);
  }
}
