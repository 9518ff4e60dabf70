package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Caller;
import io.restaple.web.http.Role;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a token into the console's cookie. */
public record SignIn(Gate gate) implements Action {
  record Request(@Nullable String token) {}

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    String token = Objects.requireNonNullElse(call.body(Request.class).token(), "");
    boolean secure = call.header("Origin").orElse("").startsWith("https:");
    Caller caller = gate.holderOf(token);
    call.setCookie(Gate.cookie(token, secure));
    return Answer.ok(caller);
  }
}
