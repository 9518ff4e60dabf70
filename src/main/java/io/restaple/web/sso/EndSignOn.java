package io.restaple.web.sso;

import io.restaple.web.access.Sessions;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Ends a person's session, and says where their browser can sign out of the provider too. */
public record EndSignOn(IdentityProvider provider, Sessions sessions)
    implements Function<String, Optional<URI>> {
  private static final Logger LOG = LoggerFactory.getLogger(EndSignOn.class);

  @Override
  public Optional<URI> apply(String secret) {
    Optional<String> idToken = sessions.close(secret);
    try {
      return idToken.isEmpty() ? Optional.empty() : provider.signOutPage(idToken.get());
    } catch (SignOnFailure e) {
      LOG.warn("Signed out here, but not at the provider: {}", e.getMessage());
      return Optional.empty();
    }
  }
}
