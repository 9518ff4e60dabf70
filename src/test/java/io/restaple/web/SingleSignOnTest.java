package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.restaple.command.Cli;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.net.CookieManager;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SingleSignOnTest {
  @TempDir static Path home;
  private static LocalProvider provider;
  private static RunningService service;

  @BeforeAll
  static void start() throws Exception {
    provider = new LocalProvider();
    service = RunningService.start(home, provider.settings());
    service.channel("checked", "upload", "confidence_threshold=1");
  }

  @AfterAll
  static void stop() {
    if (service != null) {
      service.close();
    }
    if (provider != null) {
      provider.close();
    }
  }

  /** Keeps cookies and follows redirects, one at a time. */
  private static final class Visitor {
    private final CookieManager cookies = new CookieManager();
    private final HttpClient http =
        HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).cookieHandler(cookies).build();

    String follow(String address) throws Exception {
      URI uri = URI.create(address);
      HttpResponse<String> answer =
          http.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
      return uri.resolve(
              answer
                  .headers()
                  .firstValue("Location")
                  .orElseThrow(() -> new AssertionError(answer.body())))
          .toString();
    }

    /** Goes as far as the address to which the provider sends the browser back. */
    String callback(String account, String view) throws Exception {
      String request = follow(provider.consoleUrl() + "/sso/start?view=" + view);
      assertThat(request).contains("code_challenge_method=S256", "response_type=code");
      return follow(follow(follow(request) + "?account=" + account));
    }

    String signIn(String account) throws Exception {
      return follow(callback(account, "/jobs"));
    }

    Api api() {
      String session =
          cookies.getCookieStore().getCookies().stream()
              .filter(cookie -> cookie.getName().equals("restaple_token"))
              .map(HttpCookie::getValue)
              .findFirst()
              .orElse("");
      return new Api(service).with("Cookie", "restaple_token=" + session);
    }
  }

  private static Api signedIn(String account) throws Exception {
    Visitor visitor = new Visitor();
    assertThat(visitor.signIn(account))
        .as(service.log())
        .isEqualTo(provider.consoleUrl() + "/#/jobs");
    return visitor.api();
  }

  @Test
  void aPersonHasTheRoleOfTheirGroupsAndDecidesUnderTheirName() throws Exception {
    Api clerk = signedIn("clerk");
    assertThat(clerk.read("/session").get("role").asText()).isEqualTo("clerk");
    clerk.get("/tokens").expect(403);

    clerk.post(clerk.review("checked", 1) + "/approve", "{}").expect(200);

    assertThat(clerk.get("/decisions").text()).contains("\"Test Clerk (clerk)\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"unspoilt", "groups-on-request"})
  void anAdminMakesTokensForProgramsAndSeesNoSecret(String account) throws Exception {
    Api admin = signedIn(account);

    JsonNode made = admin.post("/tokens", Map.of("name", account, "role", "uploader")).expect(201);

    new Api(service).as(made.get("token").asText()).read("/jobs");
    assertThat(admin.get("/config").text() + service.log()).doesNotContain("walrus", "rss_", "eyJ");
    assertThat(home.resolve("data/admin-token")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "wrong-issuer, invalid, Unexpected JWT issuer",
    "wrong-audience, invalid, Unexpected JWT audience",
    "wrong-nonce, invalid, nonce",
    "wrong-signature, invalid, Invalid signature",
    "shared-secret, invalid, Another algorithm expected",
    "unsigned, invalid, Signed ID token expected",
    "expired, invalid, Expired JWT",
    "cancels, denied, access_denied",
    "outsider, no_role, sso.roles names none of [staff]"
  })
  void isRefusedAndTheLogSaysWhy(String account, String reason, String logged) throws Exception {
    Visitor visitor = new Visitor();

    assertThat(visitor.signIn(account)).endsWith("/#/?sign_in=" + reason);

    visitor.api().get("/session").expect(401);
    assertThat(service.log()).contains(logged);
  }

  @Test
  void onlyTheBrowserThatBeganASignInFinishesItAndOnlyOnce() throws Exception {
    Visitor own = new Visitor();
    Visitor other = new Visitor();
    String callback = own.callback("clerk", "/");
    assertThat(other.follow(callback)).endsWith("stale");
    String otherState = other.callback("clerk", "/").replaceFirst(".*(state=[^&]*).*", "$1");

    assertThat(other.follow(callback)).endsWith("stale");
    assertThat(other.follow(callback.replaceFirst("state=[^&]*", otherState)))
        .as("PKCE")
        .endsWith("invalid");
    other.api().get("/session").expect(401);
    assertThat(own.follow(callback)).endsWith("/#/");
    assertThat(own.follow(callback)).endsWith("stale");
  }

  @Test
  void aSignInLeadsOnlyIntoTheConsole() throws Exception {
    Visitor visitor = new Visitor();
    assertThat(visitor.follow(visitor.callback("clerk", "https://other.example.com/%0d%0a")))
        .isEqualTo(provider.consoleUrl() + "/#/");
  }

  @Test
  void anAccountOfTheSameNameDoesNotSeeAnUploadersJobs() throws Exception {
    JsonNode job =
        signedIn("uploader")
            .split("general", "own.pdf", Paper.digital(Invoices.batch(1)), JobStatus.AUTO_SPLIT);
    String path = "/jobs/" + job.get("job_id").asText();

    signedIn("namesake").get(path).expect(404);
    signedIn("uploader").get(path).expect(200);
  }

  @Test
  void aSessionEndsWithSignOutWithItsTimeAndOnCommand() throws Exception {
    Api left = signedIn("clerk");
    assertThat(left.delete("/session").expect(200).get("continue_at").asText())
        .startsWith(provider.issuer());
    left.get("/session").expect(401);

    Api late = signedIn("clerk");
    service
        .service()
        .database()
        .jdbi()
        .useHandle(h -> h.execute("UPDATE sessions SET expires_at = expires_at - 36000000"));
    late.get("/session").expect(401);

    Api dismissed = signedIn("clerk");
    assertThat(Cli.run(home, "token", "end-sessions").out()).contains("ended: 1");
    dismissed.get("/session").expect(401);
  }

  @Test
  void checkTriesTheProvider(@TempDir Path other) {
    Map<String, String> settings = provider.settings();
    assertThat(Cli.run(other, settings, "check", "--connect").out())
        .contains(provider.consoleUrl() + "/sso/callback");
    settings.put("RESTAPLE_SSO__ISSUER", provider.issuer() + "/");
    assertThat(Cli.run(other, settings, "check", "--connect").err())
        .contains("calls itself " + provider.issuer() + ",");
    settings.put("RESTAPLE_SSO__ISSUER", "http://127.0.0.1:" + RunningService.freePort());
    assertThat(Cli.run(other, settings, "check", "--connect").err()).contains("cannot reach");
  }

  @Test
  void aBrowserComesBackToItsViewAndSignsOutAtBothEnds() {
    try (Chromium chromium = Chromium.launch()) {
      Page page = chromium.newPage();
      page.navigate(provider.consoleUrl() + "/#/decisions");
      enter(page, "clerk");
      page.getByText("Test Clerk (clerk)").first().waitFor();
      assertThat(page.url()).endsWith("/#/decisions");
      assertThat(page.evaluate("document.cookie")).isEqualTo("");
      page.screenshot(
          new Page.ScreenshotOptions().setPath(Path.of("target/screens/signed-on.png")));

      click(page, "Sign out");
      click(page, "Leave");
      enter(page, "outsider");

      page.getByText("Your account has no role").waitFor();
      page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screens/sign-on.png")));
    }
  }

  private static void enter(Page page, String account) {
    click(page, "Sign in with your work account");
    page.getByLabel("Account").fill(account);
    click(page, "Enter");
  }

  private static void click(Page page, String button) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(button)).click();
  }
}
