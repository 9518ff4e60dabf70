package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Says who the caller is. */
public record GetSession() implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(call.caller());
  }
}
