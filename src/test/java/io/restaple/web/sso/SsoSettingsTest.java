package io.restaple.web.sso;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.config.Options;
import io.restaple.web.WebSettings;
import io.restaple.web.http.Role;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class SsoSettingsTest {
  private static Options options(String... pairs) {
    Map<String, String> values = new HashMap<>();
    for (String pair : pairs) {
      values.put(pair.split("=")[0], pair.split("=")[1]);
    }
    return Options.of(values, "test", Path.of(""));
  }

  @Test
  void everyMistakeIsNamed() {
    Options options =
        options(
            "sso.issuer=http://login.example.com",
            "sso.scopes=email",
            "server.require_tokens=false");
    WebSettings.from(options);
    assertThatThrownBy(options::check)
        .hasMessageContainingAll(
            "sso.issuer must",
            "sso.console_url must",
            "sso.client_id is required",
            "must include openid",
            "nobody can sign in",
            "cannot be false with single sign-on");
  }

  @Test
  void anAddressGivesARoleOnlyIfItIsVerified() {
    RoleRules rules =
        RoleRules.from(
            options(
                "sso.groups_claim=email, hd",
                "sso.roles.admin=it@example.com",
                "sso.roles.uploader=example.com"));
    assertThat(
            rules.roleOf(
                Map.of("email", "it@example.com", "email_verified", true, "hd", "example.com")))
        .contains(Role.ADMIN);
    assertThat(rules.roleOf(Map.of("email", "it@example.com", "hd", "example.com")))
        .contains(Role.UPLOADER);
    assertThat(rules.roleOf(Map.of("email", "it@example.com", "email_verified", false))).isEmpty();
  }

  @Test
  void aClaimMayBeNestedOrHaveDotsInItsName() {
    RoleRules rules =
        RoleRules.from(
            options("sso.groups_claim=realm_access.roles", "sso.roles.reviewer=post room"));
    assertThat(rules.roleOf(Map.of("realm_access", Map.of("roles", List.of("post room")))))
        .contains(Role.REVIEWER);
    assertThat(rules.roleOf(Map.of("realm_access.roles", "post room"))).contains(Role.REVIEWER);
    assertThat(rules.roleOf(Map.of("groups", List.of("post room")))).isEmpty();
  }
}
