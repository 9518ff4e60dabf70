package io.restaple.web.sso;

import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.net.URI;
import java.util.Set;

/** Sends a browser to the provider. */
public record StartSignOn(SsoSettings settings, IdentityProvider provider) implements Action {
  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    SignOnAttempt attempt = SignOnAttempt.towards(call.query("view").orElse("/"));
    try {
      URI page = provider.signInPage(attempt);
      attempt.keep(call, settings);
      return Answer.redirect(page.toString());
    } catch (SignOnFailure e) {
      return e.answer(settings);
    }
  }
}
