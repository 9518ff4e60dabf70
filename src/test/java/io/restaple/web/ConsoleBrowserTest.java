package io.restaple.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleBrowserTest extends Browsing {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @Test
  void aChannelIsCreatedUsedEditedPausedAndDeleted() {
    Path file = home.resolve("channels/letters.yaml");
    go("/channels");
    link("New channel").click();
    named(AriaRole.TEXTBOX, "Name (required)").fill("letters");
    page.getByLabel("Display name").fill("Morning post");
    page.getByLabel("Confidence threshold").fill("85");
    button("Create channel").click();
    see("Confidence threshold must be between 0 and 1, not 85");
    assertThat(file).doesNotExist();
    assertEveryControlIsLabelled();
    page.getByLabel("Confidence threshold").fill("0.6");
    button("Test connection").click();
    see("Source: uploads need no connection");
    assertThat(file).doesNotExist();
    button("Create channel").click();
    see("letters is saved");
    assertThat(file)
        .content()
        .contains("routeTemplateRef: upload", "value: Morning post", "value: 0.6");

    go("/upload");
    JSHandle dropped =
        page.evaluateHandle(
            """
            (base64) => {
              const bytes = Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
              const data = new DataTransfer();
              data.items.add(new File([bytes], "dropped.pdf"));
              return data;
            }
            """,
            Base64.getEncoder().encodeToString(Paper.digital(Invoices.batch(2, 1))));
    page.locator(".drop:has-text('Morning post')")
        .dispatchEvent("drop", Map.of("dataTransfer", dropped));
    see("letters · 3 pages · 2 documents");

    go("/channels");
    link("Edit letters").click();
    page.getByLabel("Expected document types").fill("letter, invoice");
    button("Save changes").click();
    button("Pause letters").click();
    button("Resume letters").waitFor();
    assertThat(file).content().contains("\"letter, invoice\"", "{name: enabled, value: false}");
    button("Delete letters").click();
    button("Delete channel").click();
    see("letters was deleted");
    assertThat(file).doesNotExist();

    link("View example-route").click();
    see("Read-only, because");
    assertThat(button("Save changes")).hasCount(0);
  }

  @Test
  void aNameInWordsGivesAChannelItsShortNameAndAFolderOfItsOwn() {
    go("/channels/+");
    named(AriaRole.TEXTBOX, "Name (required)").fill("郵便");
    see("The name needs a letter from a to z or a digit");
    named(AriaRole.TEXTBOX, "Name (required)").fill("Büro / Post Room");
    see("know it as buro-post-room");
    page.getByLabel("Order of the pages").selectOption("Last page first");
    button("Create channel").click();
    see("buro-post-room is saved");

    JsonNode made = api.read("/channels/buro-post-room");
    assertThat(made.get("display_name").asText()).isEqualTo("Büro / Post Room");
    assertThat(made.get("output_subdir").asText()).isEqualTo("buro-post-room");
    assertThat(made.get("page_order").asText()).isEqualTo("reversed");
    assertThat(made.get("release").asText()).as("as in the mailroom").isEqualTo("documents");
    assertThat(made.get("searchable").asBoolean()).isTrue();
    assertThat(made.get("filename_template").asText()).contains("{issuer}");
  }

  @Test
  void markupInAFileNameATypeOrAChannelStaysText() {
    service.channel("marked", "upload", "confidence_threshold=1", "description=" + MARKUP);
    String name = MARKUP + ".pdf";
    String type = "<b>bold</b><script>alert(1)</script>";
    upload("Marked", name, Paper.digital(Invoices.batch(1)));
    see(MARKUP);
    assertThat(page.locator(".entries strong")).hasText(name);
    link("Open review").click();
    assertThat(page.locator("h1")).hasText(name);
    press("t");
    page.keyboard().type(type);
    press("Enter");
    assertThat(page.locator(".band-label")).hasText("1 " + type);
    press("a");
    see(name + ": Approved");

    for (String view : List.of("/dashboard", "/review?status=approved", "/jobs")) {
      go(view);
      assertThat(link(name)).isVisible();
    }
    link(name).click();
    see(type);
    assertThat(page.locator("#app img[src=x], #app script, #app td b")).hasCount(0);
  }

  @Test
  void aSlowAnswerAboutTheNextBatchPullsNobodyBackFromAnotherView() {
    String review = api.review("checked", 1);
    go(review);
    seePage(1);
    List<Route> held = new ArrayList<>();
    String badge = "/review?limit=1";
    page.route(
        url -> url.contains("/api/v1/review") && !url.contains(review) && !url.endsWith(badge),
        held::add);
    press("a");
    page.waitForCondition(() -> !held.isEmpty());
    go("/help");
    assertThat(page.locator("h1")).hasText("Help");

    held.get(0).resume();
    held.get(0).request().response().finished();
    page.evaluate("fetch('/health/live').then(() => null)");

    assertThat(page.evaluate("location.hash")).isEqualTo("#/help");
  }

  @Test
  void theDashboardAndTheBadgeRefreshThemselvesAndOwnUpToAnOutage() {
    go("/dashboard");
    see("Built-in detector");
    int waiting = api.read("/review").get("total").asInt();

    api.review("checked", 1);

    assertThat(page.locator(".badge")).hasText("" + (waiting + 1));
    assertThat(page.locator(".tile strong").first()).hasText("" + (waiting + 1));
    page.route("**/api/v1/**", Route::abort);
    see("may be out of date");
  }

  @Test
  void aFailedJobIsFoundBySearchShowsItsCauseAndIsRetried() {
    api.split("general", "other.pdf", Paper.digital(Invoices.batch(1)), JobStatus.AUTO_SPLIT);
    JsonNode job = api.split("general", "torn.pdf", "%PDF-1.4".getBytes(UTF_8), JobStatus.FAILED);
    go("/jobs");

    page.getByLabel("Search by file name").fill("TORN");
    assertThat(page.locator("tbody tr")).hasCount(1);
    link("torn.pdf").click();
    assertThat(page.locator(".notice")).containsText(job.get("error").asText().substring(1));

    assertThat(page.waitForResponse("**/retry", () -> button("Retry").click()).status())
        .isEqualTo(202);
  }

  @Test
  void everyViewLabelsItsControlsAndFitsATablet() {
    page.setViewportSize(768, 1024);
    String review = api.review("checked", 1, 1);
    for (String view :
        List.of(
            "/dashboard",
            "/upload",
            review,
            "/review",
            "/jobs",
            "/channels",
            "/channels/example-mail",
            "/system",
            "/search?q=paper",
            "/help")) {
      page.navigate("about:blank");
      go(view);
      page.locator("h1").waitFor();
      assertThat(page.locator(".loading, .failure")).hasCount(0);
      assertEveryControlIsLabelled();
      assertThat(page.evaluate("document.documentElement.scrollWidth")).as(view).isEqualTo(768);
    }
  }

  @Test
  void swaggerUiShowsTheRoutes() {
    page.navigate(service.uri("/docs").toString());

    assertThat(page.locator(".opblock")).hasCount(Contract.operations().size());
  }

  @Test
  void aReviewerSignsInWithATokenSeesOnlyTheirViewsAndSignsOut(@TempDir Path other)
      throws IOException {
    try (RunningService guarded =
        RunningService.start(other, Map.of("RESTAPLE_SERVER__REQUIRE_TOKENS", "true"))) {
      guarded.channel("checked", "upload", "confidence_threshold=1");
      String adminToken = Files.readString(other.resolve("data/admin-token"));
      new Api(guarded).as(adminToken.strip()).review("checked", 1);
      page.navigate(guarded.uri("/#/system").toString());
      signIn("wrong");
      see("token is not valid");
      signIn(adminToken.strip());
      button("New token").click();
      page.getByLabel("Name").fill("Front desk");
      button("Create token").click();
      String token = page.getByLabel("Token of Front desk").inputValue();
      button("Done").click();
      button("Sign out").click();

      signIn(token);

      assertThat(page.locator("nav a > span:not(.badge)"))
          .hasText(
              new String[] {
                "Dashboard", "Review", "Jobs", "Search", "Quality", "Memory", "Decisions", "Help"
              });
      page.locator("nav a[href='#/review']").click();
      button("Start reviewing").click();
      seePage(1);
      assertThat(page.evaluate("document.cookie")).isEqualTo("");
      new Api(guarded).as(adminToken.strip()).delete("/tokens/Front%20desk").expect(204);
      button("Sign in").waitFor();
    }
  }

  private void signIn(String token) {
    named(AriaRole.TEXTBOX, "Access token").fill(token);
    button("Sign in").click();
  }
}
