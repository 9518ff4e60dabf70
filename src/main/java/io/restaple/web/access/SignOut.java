package io.restaple.web.access;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.net.URI;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Drops the console's cookie. A token stays valid, and a session ends.
 *
 * @param endSession takes the cookie's secret, and returns the provider's page for signing out
 */
public record SignOut(Function<String, Optional<URI>> endSession) implements Action {
  private record Reply(URI continueAt) {}

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    Optional<URI> page = call.cookie(Gate.COOKIE).flatMap(endSession);
    call.setCookie(Gate.cookie("", false).setMaxAge(0));
    return page.map(Reply::new).map(Answer::ok).orElse(Answer.NO_CONTENT);
  }
}
