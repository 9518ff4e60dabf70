package io.restaple.web;

import io.restaple.config.Options;
import io.restaple.web.access.Gate;
import io.restaple.web.sso.SsoSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code server.*} settings.
 *
 * @param port 0 takes any free port
 * @param needsTokens always true unless the host is a loopback address
 * @param origins under which a reverse proxy serves the console
 * @param channelRoots the folders, besides the home folder, that the API may name in a channel
 * @param hostCredentials whether the API may set up an S3 source or output that has no keys
 * @param sso null without single sign-on
 */
public record WebSettings(
    String host,
    int port,
    boolean needsTokens,
    List<String> origins,
    List<Path> channelRoots,
    boolean hostCredentials,
    @Nullable SsoSettings sso) {

  public static WebSettings from(Options options) {
    String host = options.text("server.host", "127.0.0.1");
    boolean exposed = !Gate.isLoopback(host);
    SsoSettings sso = SsoSettings.from(options);
    boolean needsTokens = options.flag("server.require_tokens", exposed || sso != null);
    if (sso != null && !needsTokens) {
      options.reject("server.require_tokens", "cannot be false with single sign-on");
    }
    if (exposed && !needsTokens) {
      options.reject(
          "server.require_tokens", "cannot be false unless server.host is a loopback address");
    }
    List<String> origins =
        options.list("server.origins").stream()
            .map(origin -> origin.toLowerCase(Locale.ROOT).replaceFirst("/$", ""))
            .toList();
    if (!origins.stream().allMatch(origin -> origin.matches("https?://[^/*\\s]+"))) {
      options.reject("server.origins", "takes addresses such as https://scans.example.com");
    } else if (!origins.isEmpty() && !needsTokens) {
      options.reject(
          "server.origins", "opens the service to others; set server.require_tokens too");
    }
    return new WebSettings(
        host,
        options.integer("server.port", 8000, 0, 65535),
        needsTokens,
        sso == null ? origins : Stream.concat(origins.stream(), Stream.of(sso.origin())).toList(),
        options.list("server.channel_roots").stream()
            .map(root -> options.home().resolve(root).normalize())
            .toList(),
        options.flag("server.allow_host_aws_credentials", true),
        sso);
  }
}
