package io.restaple.web;

import static io.restaple.web.Api.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.command.Cli;
import io.restaple.config.Options;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenAccessTest {
  @TempDir static Path home;
  private static RunningService service;
  private static Api stranger;
  private static Api admin;
  private static String adminToken;

  @BeforeAll
  static void start() throws IOException {
    service =
        RunningService.start(
            home,
            Map.of(
                "RESTAPLE_SERVER__REQUIRE_TOKENS", "true",
                "RESTAPLE_SERVER__ORIGINS", "https://scans.example.com",
                "RESTAPLE_AI__BASE_URL", "http://127.0.0.1:" + RunningService.freePort() + "/v1",
                "RESTAPLE_AI__MAX_RETRIES", "0",
                "RESTAPLE_AI__API_KEY", "sk-walrus",
                "RESTAPLE_DATABASE__PASSWORD", "walrus"));
    service.channel("checked", "upload", "confidence_threshold=1");
    stranger = new Api(service);
    adminToken = Files.readString(home.resolve("data/admin-token")).strip();
    admin = stranger.as(adminToken);
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static String token(String name, String role) {
    return admin
        .post("/tokens", Map.of("name", name, "role", role))
        .expect(201)
        .get("token")
        .asText();
  }

  private static Api.Reply call(Api caller, Contract.Operation operation) {
    String path =
        operation.path().replace("{id}", UUID.randomUUID().toString()).replaceAll("\\{\\w+}", "0");
    return caller.call(operation.method(), path, null);
  }

  private static WebSettings settings(String... keysAndValues) {
    Map<String, String> values = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      values.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    Options options = Options.of(values, "test", home);
    WebSettings settings = WebSettings.from(options);
    options.check();
    return settings;
  }

  @ParameterizedTest
  @CsvSource({
    "127.0.0.1, false",
    "localhost, false",
    "::1, false",
    "0.0.0.0, true",
    "::, true",
    "192.0.2.7, true",
    "scans.example.com, true"
  })
  void anyAddressButLoopbackNeedsTokens(String host, boolean needed) {
    assertThat(settings("server.host", host).needsTokens()).isEqualTo(needed);
  }

  @Test
  void tokensCannotBeSwitchedOffWhereTheyAreNeeded() {
    assertThatThrownBy(() -> settings("server.host", "0.0.0.0", "server.require_tokens", "false"))
        .hasMessageContaining("cannot be false");
    assertThatThrownBy(() -> settings("server.origins", "https://scans.example.com"))
        .hasMessageContaining("server.require_tokens");
  }

  @Test
  void withoutATokenOnlyHealthAndTheConsoleFilesAreServed() {
    for (Contract.Operation operation : Contract.operations()) {
      if (!operation.roles().isEmpty()) {
        assertThat(call(stranger, operation).header("WWW-Authenticate"))
            .as(operation.id())
            .isEqualTo("Bearer");
        call(stranger.as("rst_wrong"), operation).expect(401);
      }
    }
    for (String path :
        List.of("/metrics", "/console/../api/v1/jobs", "/docs/%2e%2e/metrics", "//api/v1/jobs")) {
      assertThat(stranger.raw(path).status()).as(path).isEqualTo(401);
    }
    for (String path : List.of("/", "/docs", "/openapi.json", "/health/live", "/api/v1/health")) {
      assertThat(stranger.raw(path).status()).as(path).isEqualTo(200);
    }
    assertThat(admin.raw("/metrics").status()).isEqualTo(200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          uploader | true | false
          reviewer | false | true
          clerk | true | true
          """)
  void eachRoleIsRefusedWhatIsNotItsOwn(String role, boolean uploads, boolean reviews) {
    String reviewing =
        " listReviews countReviews getReview getPageImage getPageThumbnail adjustReview readFields judgeOrder"
            + " approveReview rejectReview getOverview getDetectionStatistics reopenJob getPageWords checkValue"
            + " claimNextReview claimReview renewClaim releaseClaim listDecisions exportDecisions getQuality"
            + " listLayouts getAlikeQuestions";
    String own = (uploads ? "uploadFile listUploadChannels" : "") + (reviews ? reviewing : "");
    Api caller = stranger.as(token("only " + role, role));
    String shared =
        " getSession listJobs listJobChannels getJob getJobReview getDocuments downloadOutput downloadZip downloadExport"
            + " getJobPageImage searchDocuments askQuestion getMarks getMarkdown getSection getChunkImage"
            + " getJobPageThumbnail downloadOriginal readScans";
    List<String> allowed = List.of((own + shared).split(" +"));

    for (Contract.Operation operation : Contract.operations()) {
      if (!operation.roles().isEmpty()) {
        boolean isOwn = allowed.contains(operation.id());
        assertThat(call(caller, operation).status() != 403).as(operation.id()).isEqualTo(isOwn);
        assertThat(operation.roles().contains(role))
            .as("x-roles of " + operation.id())
            .isEqualTo(isOwn);
      }
    }
  }

  @Test
  void anUploaderSeesOnlyTheirOwnJobsAndADecisionNamesItsMaker() {
    Api north = stranger.as(token("north", "uploader"));
    Api south = stranger.as(token("south", "uploader"));
    Api reviewer = stranger.as(token("Front desk", "reviewer"));
    String review = north.review("checked", 1, 1);
    String job = "/jobs/" + reviewer.read(review).get("job_id").asText();

    reviewer
        .post(
            review + "/approve",
            "{'boundaries': [{'start_page': 0, 'end_page': 1, 'document_type': 'invoice'}]}")
        .expect(200);

    JsonNode decision = admin.read(review).at("/history/0");
    assertThat(decision.get("by").asText()).isEqualTo("Front desk");
    assertThat(Api.texts(decision.get("changes"))).containsExactly("removed the cut before page 2");
    assertThat(each(north.read("/jobs").get("items"), "submitted_by")).containsExactly("north");
    assertThat(south.read("/jobs").get("total").asInt()).isZero();
    assertThat(south.read("/jobs/channels").get("names")).isEmpty();
    for (String part :
        List.of("", "/review", "/documents", "/outputs/0", "/download-zip", "/exports/rows.csv")) {
      north.get(job + part).expect(200);
      south.get(job + part).expect(404);
    }
  }

  @Test
  void aClientMayUpgradeToHttp2() {
    Api upgraded = admin.overHttp2();

    String review = upgraded.review("checked", 1);

    upgraded.post(review + "/reject", "{'notes': 'sent in a body'}").expect(200);
    assertThat(upgraded.read(review).get("notes").asText()).isEqualTo("sent in a body");
    stranger.overHttp2().get(review).expect(401);
  }

  @Test
  void aRevokedTokenStopsWorkingAtOnce() {
    Api brief = stranger.as(token("brief one", "admin"));
    brief.delete("/tokens/brief%20one").expect(409);
    admin.post("/tokens", "{'name': 'brief one', 'role': 'admin'}").expect(409);

    admin.delete("/tokens/brief%20one").expect(204);

    brief.get("/jobs").expect(401);
    admin.post("/tokens", "{'name': 'x', 'role': 'root'}").expect(422);
    admin.post("/tokens", "{'name': 'a@example.com', 'role': 'admin'}").expect(422);
  }

  @Test
  void theSessionCookieWorksOnlyFromTheConsolesOrigin() {
    stranger.post("/session", "{'token': 'wrong'}").expect(401);
    String cookie =
        stranger
            .with("Origin", "https://scans.example.com")
            .post("/session", Map.of("token", adminToken))
            .header("Set-Cookie");
    Api browser = stranger.with("Cookie", cookie.replaceFirst(";.*", ""));

    assertThat(cookie).contains("HTTPOnly", "SameSite=Strict", "Secure");
    assertThat(browser.read("/session").get("name").asText()).isEqualTo("admin");
    browser.with("Origin", "https://other.example.com").delete("/jobs").expect(403);
  }

  @Test
  void secretsNeverComeBackOut() throws IOException {
    JsonNode config = admin.read("/config");

    assertThat(config.at("/ai/api_key").asText()).isEqualTo("***");
    assertThat(config + admin.get("/tokens").text() + service.log())
        .doesNotContain("walrus", adminToken);
    List<Map<String, Object>> stored =
        service
            .service()
            .database()
            .jdbi()
            .withHandle(h -> h.select("SELECT * FROM tokens").mapToMap().list());
    assertThat(stored.toString()).contains("admin").doesNotContain(adminToken);
    assertThat(
            PosixFilePermissions.toString(
                Files.getPosixFilePermissions(home.resolve("data/admin-token"))))
        .isEqualTo("rw-------");
  }

  @Test
  void aModelThatIsDownDegradesTheHealth() {
    JsonNode health = stranger.read("/health");
    assertThat(health.get("status").asText()).isEqualTo("degraded");
    assertThat(health.get("model").asText()).isEqualTo("gpt-4o");
  }

  @Test
  void theCommandLineMakesListsAndRevokesTokensBesideTheRunningService() {
    Api made =
        stranger.as(Cli.run(home, "token", "create", "typed", "--role", "reviewer").out().strip());

    assertThat(made.read("/session").get("role").asText()).isEqualTo("reviewer");
    assertThat(Cli.run(home, "token", "list").out()).contains("reviewer  typed");
    assertThat(Cli.run(home, "token", "create", "typed", "--role", "admin").err())
        .contains("is taken");
    assertThat(Cli.run(home, "token", "revoke", "typed").exit()).isZero();
    made.get("/session").expect(401);
    assertThat(Cli.run(home, "token", "revoke", "typed").exit()).isEqualTo(1);
  }

  @Test
  void aTokenMadeOutsideTheServicesHomeComesWithAWarning(@TempDir Path elsewhere) {
    Cli.Result astray = Cli.run(elsewhere, "token", "create", "astray", "--role", "admin");

    assertThat(astray.err()).contains(elsewhere.toString(), "--home");
    assertThat(astray.out().lines()).hasSize(1);
    assertThat(Cli.run(elsewhere, "token", "list", "--home", home.toString()).err()).isEmpty();
  }
}
