package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;

/** Lists the tokens, without their secrets. */
public record ListTokens(ApiTokens tokens) implements Action {
  private record Reply(List<ApiTokens.IssuedToken> tokens) {}

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(new Reply(tokens.all()));
  }
}
