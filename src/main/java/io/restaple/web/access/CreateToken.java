package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a token. This is the only answer that holds it. */
public record CreateToken(ApiTokens tokens) implements Action {
  record Request(@Nullable String name, @Nullable String role) {}

  private record Reply(String name, Role role, String token) {}

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    Request request = call.body(Request.class);
    String name = Objects.requireNonNullElse(request.name(), "").strip();
    Role role = Role.of(String.valueOf(request.role()));
    return Answer.json(201, new Reply(name, role, tokens.create(name, role)));
  }
}
