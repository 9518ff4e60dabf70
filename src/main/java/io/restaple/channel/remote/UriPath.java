package io.restaple.channel.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Writes a folder's name into the path of an endpoint URI. */
public final class UriPath {
  private UriPath() {}

  public static String of(String path) {
    return URLEncoder.encode(path, UTF_8)
        .replace("+", "%20")
        .replace("%2F", "/")
        .replace("%3A", ":")
        .replace("%5C", "/");
  }
}
