package io.restaple.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.job.delivery.Output;
import java.net.URLEncoder;
import java.util.List;
import java.util.UUID;

/**
 * One message to a destination.
 *
 * @param name the file's name, or its whole key in a bucket
 * @param content a file, or a finished mail
 * @param covers the outputs that have arrived once this is sent
 */
public record OutgoingMessage(
    String uri, UUID jobId, String name, String contentType, Object content, List<Output> covers) {

  /** The name in a form that an HTTP header can carry. */
  public String encodedName() {
    return URLEncoder.encode(name, UTF_8).replace("+", "%20");
  }

  /** The URI may hold a secret. */
  @Override
  public String toString() {
    return name;
  }
}
