package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Drops the console's cookie. The token stays valid. */
public record SignOut() implements Action {
  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    return Answer.NO_CONTENT.with("Set-Cookie", Gate.COOKIE + "=; Max-Age=0" + SignIn.ATTRIBUTES);
  }
}
