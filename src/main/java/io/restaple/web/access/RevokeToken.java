package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.util.Set;

/** Ends a token. Admins cannot end their own, so that one of them is always left. */
public record RevokeToken(ApiTokens tokens) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    String name = call.path("name");
    if (call.caller().signedIn() && call.caller().name().equals(name)) {
      throw new Refusal(409, "you cannot revoke the token that you are using");
    }
    if (!tokens.revoke(name)) {
      throw Refusal.notFound("token '" + name + "'");
    }
    return Answer.NO_CONTENT;
  }
}
