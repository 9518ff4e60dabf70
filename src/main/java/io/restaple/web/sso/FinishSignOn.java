package io.restaple.web.sso;

import io.restaple.web.access.Gate;
import io.restaple.web.access.Sessions;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import io.restaple.web.sso.SignOnFailure.Reason;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a browser back from the provider, and opens a session for a person who has a role. */
public record FinishSignOn(SsoSettings settings, IdentityProvider provider, Sessions sessions)
    implements Action {
  private static final Logger LOG = LoggerFactory.getLogger(FinishSignOn.class);

  @Override
  public Set<Role> roles() {
    return Set.of();
  }

  @Override
  public Answer answer(Call call) {
    try {
      SignOnAttempt attempt =
          SignOnAttempt.of(call, settings)
              .filter(own -> own.state().getValue().equals(call.query("state").orElse("")))
              .orElseThrow(
                  () ->
                      new SignOnFailure(
                          Reason.STALE, "its state is not one that this browser was given"));
      SignOnAttempt.forget(call, settings);
      IdentityProvider.Identity identity = provider.identify(codeOf(call), attempt);
      String name = nameOf(identity.claims());
      Role role =
          settings
              .roles()
              .roleOf(identity.claims())
              .orElseThrow(() -> withoutRole(name, identity.claims()));
      String account = settings.issuer() + "\n" + identity.claims().get("sub");
      String secret =
          sessions.open(account, name, role, identity.idToken(), settings.sessionTime());
      call.setCookie(Gate.cookie(secret, settings.isSecure()));
      LOG.info("{} signed in as {}", name, role.label());
      return Answer.redirect(settings.consoleUrl() + "/#" + attempt.view());
    } catch (SignOnFailure e) {
      return e.answer(settings);
    }
  }

  private String codeOf(Call call) throws SignOnFailure {
    if (!call.query("iss").orElse(settings.issuer()).equals(settings.issuer())) {
      throw new SignOnFailure(Reason.INVALID, "the answer comes from another issuer");
    }
    String why =
        call.query("error").orElse("no code") + " " + call.query("error_description").orElse("");
    return call.query("code")
        .orElseThrow(
            () -> new SignOnFailure(Reason.DENIED, "the provider answered " + line(why, 300)));
  }

  private SignOnFailure withoutRole(String name, Map<String, Object> claims) {
    List<String> groups = settings.roles().groupsOf(claims);
    String why = "sso.roles names none of " + line(groups.toString(), 500);
    if (groups.isEmpty()) {
      why =
          claims.containsKey("_claim_names")
              ? "the provider left out the groups, as there are too many; use app roles"
              : "the provider sent nothing in "
                  + settings.roles().claims()
                  + "; it sent the claims "
                  + new TreeSet<>(claims.keySet());
    }
    return new SignOnFailure(Reason.NO_ROLE, name + " has no role: " + why);
  }

  /** As "Name (account)". No token's name has brackets, so a person is never taken for a token. */
  private static String nameOf(Map<String, Object> claims) {
    String account = first(claims, "preferred_username", "email", "sub");
    return first(claims, "name", "preferred_username", "email", "sub") + " (" + account + ")";
  }

  private static String first(Map<String, Object> claims, String... names) {
    return Stream.of(names)
        .map(name -> line(Objects.toString(claims.get(name), ""), 80))
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse("unnamed");
  }

  private static String line(String text, int longest) {
    int[] kept =
        text.replaceAll("[\\p{Cc}\\p{Cs}\\u202a-\\u202e\\u2066-\\u2069]+", " ")
            .codePoints()
            .limit(longest)
            .toArray();
    return new String(kept, 0, kept.length).strip();
  }
}
