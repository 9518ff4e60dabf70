package io.restaple.web.sso;

import io.restaple.config.Authorities;
import io.restaple.config.Network;
import io.restaple.config.Options;
import io.restaple.web.access.Gate;
import io.restaple.web.http.Role;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code sso.*} settings.
 *
 * @param clientSecret null for a public client
 * @param consoleUrl under which people reach the console, without a slash at the end
 */
public record SsoSettings(
    String issuer,
    String clientId,
    @Nullable String clientSecret,
    String consoleUrl,
    List<String> scopes,
    RoleRules roles,
    Duration sessionTime,
    Network network) {
  private static final Pattern SAFE_URL =
      Pattern.compile(
          "(https://[\\w.-]+|http://(localhost|127\\.0\\.0\\.1))(:\\d{1,5})?(/[\\w./~-]*)?");

  /** Null if no provider is named. */
  public static @Nullable SsoSettings from(Options options) {
    SsoSettings settings =
        new SsoSettings(
            options.text("sso.issuer").orElse(""),
            options.text("sso.client_id").orElse(""),
            options.secret("sso.client_secret").orElse(null),
            options.text("sso.console_url").orElse("").replaceFirst("/+$", ""),
            List.of(options.text("sso.scopes", "openid profile email").split("[,\\s]+")),
            RoleRules.from(options),
            Duration.ofHours(options.integer("sso.session_hours", 10, 1, 720)),
            Network.read(options, Authorities.read(options, "sso.ca_file", true)));
    if (settings.issuer.isEmpty() && settings.clientId.isEmpty()) {
      return null;
    }
    if (!SAFE_URL.matcher(settings.issuer).matches()) {
      options.reject(
          "sso.issuer", "must be an address such as https://login.example.com/realms/office");
    }
    if (!SAFE_URL.matcher(settings.consoleUrl).matches()) {
      options.reject(
          "sso.console_url",
          "must be the console's public address, such as https://scans.example.com");
    }
    if (settings.clientId.isEmpty()) {
      options.reject("sso.client_id", "is required with sso.issuer");
    }
    if (!settings.scopes.contains("openid")) {
      options.reject("sso.scopes", "must include openid");
    }
    if (Role.ANY.stream().noneMatch(settings.roles::grants)) {
      options.reject("sso.roles.clerk", "or another role needs a group, or nobody can sign in");
    }
    return settings;
  }

  /** Whether secrets may be sent there: over TLS, or within this computer. */
  static boolean isSafe(URI address) {
    return "https".equals(address.getScheme())
        || ("http".equals(address.getScheme())
            && Gate.isLoopback(String.valueOf(address.getHost())));
  }

  /** The console's scheme, host and port, as a browser sends them. */
  public String origin() {
    return consoleUrl.replaceFirst("(//[^/]*)/.*", "$1").toLowerCase(Locale.ROOT);
  }

  boolean isSecure() {
    return consoleUrl.startsWith("https:");
  }

  URI callback() {
    return URI.create(consoleUrl + Gate.CALLBACK);
  }

  /** Leaves out the secret. */
  @Override
  public String toString() {
    return issuer;
  }
}
