package io.restaple.web.access;

import io.restaple.web.http.Caller;
import io.restaple.web.http.Refusal;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.HostAndPort;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a request may come in, and who makes it.
 *
 * <p>Without tokens, being on this computer is the only credential. So a request is refused if its
 * Host shows that a web page reached us under a name of its own (DNS rebinding), or if a proxy
 * passed it on. With or without tokens, a browser may call only from the console's own origin.
 */
public final class Gate {
  /** Where the provider of single sign-on sends a browser back to. */
  public static final String CALLBACK = "/sso/callback";

  /** The cookie that holds the console's token or session. */
  static final String COOKIE = "restaple_token";

  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|::1|\\[::1]");
  private static final Pattern PROXY_HEADER =
      Pattern.compile(
          "(?i)forwarded|via|x-(forwarded|original|envoy)-.*|.*-(real|client|connecting)-ip");
  private static final Pattern PROBE = Pattern.compile("/health/(live|ready)|/api/v1/health");
  private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

  private final ApiTokens tokens;
  private final @Nullable Sessions sessions;
  private final boolean needsTokens;
  private final List<String> origins;

  /** Takes no sessions while single sign-on is off. */
  public Gate(
      ApiTokens tokens, @Nullable Sessions sessions, boolean needsTokens, List<String> origins) {
    this.sessions = sessions;
    this.tokens = tokens;
    this.needsTokens = needsTokens;
    this.origins = origins;
  }

  /** Judges by the text alone: a name that resolves to this computer today may not tomorrow. */
  public static boolean isLoopback(String host) {
    return LOOPBACK.matcher(host).matches();
  }

  /** Pictures and download links can carry this cookie, and scripts cannot read it. */
  public static Cookie cookie(String secret, boolean secure) {
    return Cookie.cookie(COOKIE, secret)
        .setPath("/")
        .setHttpOnly(true)
        .setSameSite(CookieSameSite.STRICT)
        .setSecure(secure);
  }

  /** Refuses a foreign Host or Origin. The callback comes from elsewhere, and has its state. */
  public void checkSource(HttpServerRequest request) {
    // HTTP/2 has no Host header, and calls it the authority.
    HostAndPort authority = request.authority();
    String host = authority == null ? "" : authority.host();

    if (!needsTokens && (isProxied(request) || !isLoopback(host))) {
      throw new Refusal(
          403,
          "without tokens only localhost is served, and not by HTTP/1.0; to use a proxy, set"
              + " server.require_tokens");
    }
    String origin = request.getHeader("Origin");
    String own = authority == null || authority.port() < 0 ? host : host + ":" + authority.port();
    if (origin != null
        && !CALLBACK.equals(request.path())
        && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(own)
        && !origins.contains(origin)) {
      throw new Refusal(403, "this origin may not call; behind a proxy, list it in server.origins");
    }
  }

  /** nginx adds no header unless told to, but speaks HTTP/1.0, as otherwise only probes do. */
  private static boolean isProxied(HttpServerRequest request) {
    return request.headers().names().stream().anyMatch(PROXY_HEADER.asMatchPredicate())
        || (request.version() == HttpVersion.HTTP_1_0 && !PROBE.matcher(request.uri()).matches());
  }

  /** The token that a request shows, if any. */
  public Optional<String> tokenOf(HttpServerRequest request) {
    Matcher bearer = BEARER.matcher(String.valueOf(request.getHeader("Authorization")));
    if (bearer.matches()) {
      return Optional.of(bearer.group(1));
    }
    return Optional.ofNullable(needsTokens ? request.getCookie(COOKIE) : null)
        .map(Cookie::getValue);
  }

  /** Looks a token or a session up in the database. */
  public Caller holderOf(String token) {
    if (sessions != null && token.startsWith(Sessions.PREFIX)) {
      return sessions.holderOf(token).orElseThrow(() -> new Refusal(401, "this session has ended"));
    }
    return tokens.holderOf(token).orElseThrow(() -> new Refusal(401, "this token is not valid"));
  }

  /** The caller of a request that shows no token. */
  public Caller anonymous() {
    if (needsTokens) {
      throw new Refusal(401, "this needs a token, sent as 'Authorization: Bearer TOKEN'");
    }
    return Caller.LOCAL;
  }
}
