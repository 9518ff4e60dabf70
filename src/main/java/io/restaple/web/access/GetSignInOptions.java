package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells the sign-in page what to offer.
 *
 * @param consoleUrl null without single sign-on
 */
public record GetSignInOptions(@Nullable String consoleUrl) implements Action {
  private record Reply(@Nullable String singleSignOnUrl) {}

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(new Reply(consoleUrl == null ? null : consoleUrl + "/sso/start"));
  }
}
