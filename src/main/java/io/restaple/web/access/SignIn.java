package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Puts a token into a cookie, which pictures and download links can carry and scripts cannot read.
 */
public record SignIn(Gate gate) implements Action {
  record Request(@Nullable String token) {}

  static final String ATTRIBUTES = "; Path=/; HttpOnly; SameSite=Strict";

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    String token = Objects.requireNonNullElse(call.body(Request.class).token(), "");
    boolean secure = call.header("Origin").orElse("").startsWith("https:");
    return Answer.ok(gate.holderOf(token))
        .with("Set-Cookie", Gate.COOKIE + "=" + token + ATTRIBUTES + (secure ? "; Secure" : ""));
  }
}
