package io.restaple.web.sso;

import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.Nonce;
import io.restaple.web.http.Call;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A sign-in under way. It lives in a cookie, so that any node can finish it and strangers store
 * nothing on the server.
 *
 * @param view where in the console the person wanted to go
 */
record SignOnAttempt(State state, Nonce nonce, CodeVerifier verifier, String view) {
  private static final Duration TIME = Duration.ofMinutes(15);
  private static final String VIEW = "/[\\w/?=&%.+-]{0,500}";
  private static final Pattern STORED =
      Pattern.compile("([\\w-]{43}):([\\w-]{43}):([\\w-]{43}):(" + VIEW + ")");

  static SignOnAttempt towards(String view) {
    return new SignOnAttempt(
        new State(), new Nonce(), new CodeVerifier(), view.matches(VIEW) ? view : "/");
  }

  static Optional<SignOnAttempt> of(Call call, SsoSettings settings) {
    return call.cookie(cookieName(settings))
        .map(STORED::matcher)
        .filter(Matcher::matches)
        .map(
            parts ->
                new SignOnAttempt(
                    new State(parts.group(1)),
                    new Nonce(parts.group(2)),
                    new CodeVerifier(parts.group(3)),
                    parts.group(4)));
  }

  void keep(Call call, SsoSettings settings) {
    String text = String.join(":", state.getValue(), nonce.getValue(), verifier.getValue(), view);
    call.setCookie(cookie(settings, text, TIME));
  }

  static void forget(Call call, SsoSettings settings) {
    call.setCookie(cookie(settings, "", Duration.ZERO));
  }

  /** Lax, since it must come along when the provider sends the browser back. */
  private static Cookie cookie(SsoSettings settings, String value, Duration time) {
    return Cookie.cookie(cookieName(settings), value)
        .setPath("/")
        .setHttpOnly(true)
        .setSecure(settings.isSecure())
        .setSameSite(CookieSameSite.LAX)
        .setMaxAge(time.toSeconds());
  }

  /** The prefix keeps a neighbouring host from planting an attempt of its own. */
  private static String cookieName(SsoSettings settings) {
    return (settings.isSecure() ? "__Host-" : "") + "restaple_sign_in";
  }
}
