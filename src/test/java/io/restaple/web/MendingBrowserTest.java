package io.restaple.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import io.restaple.channel.Scans;
import io.restaple.job.JobStatus;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MendingBrowserTest extends Browsing {
  private static final byte[] BATCH = Paper.digital(Invoices.batch(2, 1, 2));

  /** Cuts after each second page, which is wrong for {@link #BATCH}, and asks nobody. */
  private static void channel(String name, String... more) {
    service.channel(
        name,
        "upload",
        "pages_per_document=2",
        "output_subdir=" + name,
        "filename_template=part{doc_index}.pdf",
        List.of(more));
  }

  private static String delivered(String channel, String name, byte[] pdf) {
    return "/jobs/" + api.split(channel, name, pdf, JobStatus.AUTO_SPLIT).get("job_id").asText();
  }

  @Test
  void aWrongSplitIsSeenOnItsJobMendedAndOnRecordAfterClearing() throws IOException {
    channel("post", "review=false");
    delivered("post", "monday.pdf", BATCH);
    go("/jobs");
    page.getByLabel("To", new Page.GetByLabelOptions().setExact(true)).fill("2020-01-01");
    see("No job matches");
    page.getByLabel("To", new Page.GetByLabelOptions().setExact(true)).fill("");
    page.getByLabel("From").fill("2020-01-01");
    link("monday.pdf").waitFor();
    assertFitsAPhone("jobs");
    link("monday.pdf").click();
    assertThat(page.locator(".documents li").nth(1).locator(".folio"))
        .hasText(new String[] {"3", "4"});
    see(home.resolve("output/post").toString());
    assertThat(page.waitForDownload(() -> link("Original").click()).path()).hasBinaryContent(BATCH);
    button("View page 4").click();
    assertThat(page.locator("dialog .sheet:not(.waiting)")).isVisible();
    press("Escape");

    button("Reopen").click();
    see("These files are delivered");
    press("Home");
    see("unchanged, it is not written again");
    press("End", "Space", "ArrowLeft", "Space");
    see("part3_r2.pdf");
    seePage(4);
    assertFitsAPhone("reopened");
    press("a");

    see("Moved to superseded/part3.pdf");
    see("Approved by local as revision 2");
    assertThat(page.locator(".documents .waiting")).hasCount(0);
    assertFitsAPhone("job");
    assertThat(Scans.read(page.waitForDownload(() -> link("part3_r2.pdf").click()).path()))
        .isEqualTo("1003/1 1003/2");
    go("/jobs");
    button("Clear finished jobs").click();
    button("Clear jobs").click();
    see("cleared.");
    go("/decisions?channel=post");
    see("job cleared");
    assertFitsAPhone("decisions");
    assertThat(Files.readString(page.waitForDownload(() -> link("Export CSV").click()).path()))
        .contains("local,approved,reopened,post,monday.pdf,2,");
  }

  @Test
  void aSpotCheckTakesOneKeyAndTheQualityViewCountsItAndSetsTheThreshold() {
    channel("sampled", "review=false");
    go("/quality?channel=sampled");
    see("No figures yet");
    page.getByLabel("Spot checks in percent").fill("100");
    button("Save").click();
    see("Saved.");
    String right = delivered("sampled", "right.pdf", Paper.digital(Invoices.batch(2, 2)));
    delivered("sampled", "wrong.pdf", BATCH);

    go("/review?channel=sampled");
    see("All caught up");
    link("2 spot checks").waitFor();
    page.getByLabel("Kind").selectOption("spot_check");
    link("wrong.pdf").waitFor();
    assertFitsAPhone("spot-checks");
    button("Start reviewing").click();
    button("Confirm").waitFor();
    press("a");
    see("5 pages · 3 documents");
    press("End", "Space", "a");
    see("No spot check waits");

    assertThat(api.read(right).get("status").asText()).isEqualTo("auto_split");
    go("/quality?channel=sampled");
    assertThat(page.locator(".tile strong")).containsText(new String[] {"60%", "1 of 2"});
    see("Between 9.5% and 90.5% are wrong");
    button("Use 0.95").click();
    assertThat(page.locator("tr:has-text('In force') td").first()).hasText("0.95");
    assertThat(home.resolve("channels/sampled.yaml")).content().contains("0.95");
    assertFitsAPhone("quality");
    go("/help");
    see("Trigger types");
    assertFitsAPhone("help");
  }

  @Test
  void twoClerksGetABatchEachSkipAndTakeOverWithoutLosingADraft(@TempDir Path other)
      throws IOException {
    Map<String, String> settings =
        Map.of(
            "RESTAPLE_SERVER__REQUIRE_TOKENS",
            "true",
            "RESTAPLE_AI__BASE_URL",
            "http://127.0.0.1:" + RunningService.freePort() + "/v1",
            "RESTAPLE_AI__MAX_RETRIES",
            "0");
    try (RunningService office = RunningService.start(other, settings)) {
      office.channel("desk", "upload", "confidence_threshold=1", "pages_per_document=2");
      Api admin = new Api(office).as(Files.readString(other.resolve("data/admin-token")).strip());
      Page ann = page;
      Page bob = newPage();
      signIn(office, admin, "Ann");
      see("Model does not answer");
      String first = admin.review("desk", 2, 2);
      admin.review("desk", 2);
      link("Upload").click();
      page.getByLabel("Upload to Desk")
          .setInputFiles(new FilePayload("third.pdf", "application/pdf", BATCH));
      link("Open review").waitFor();
      start();
      see("4 pages · 2 documents");
      press("End", "Space");
      see("Draft saved");

      page = bob;
      signIn(office, admin, "Bob");
      see("Open with Ann");
      assertFitsAPhone("queue");
      start();
      see("2 pages · 1 document");
      press("k");
      see("5 pages · 3 documents");
      page.navigate(office.uri("/#" + first).toString());
      see("Ann has this review open");
      assertThat(button("Approve")).isDisabled();
      assertFitsAPhone("claimed");
      button("Take over").click();
      assertThat(button("Approve")).isEnabled();
      press("Home", "ArrowRight", "Space");
      see("4 pages · 4 documents");
      see("Draft saved");

      page = ann;
      press("Space");
      see("Bob has taken this review over");
      assertThat(page.getByText("Draft saved")).hasCount(0);
      assertThat(admin.read(first).get("boundary_count").asInt()).isEqualTo(4);
      page = bob;
      page.reload();
      button("Approve").waitFor();
      assertThat(page.locator(".banner.warn")).isHidden();
      admin.post(first + "/approve", "{}").expect(200);
      office
          .eventually()
          .until(
              () ->
                  admin.read("/review").findValues("claimed_by").stream()
                      .allMatch(JsonNode::isNull));
    }
  }

  private void signIn(RunningService office, Api admin, String name) {
    JsonNode made = admin.post("/tokens", Map.of("name", name, "role", "clerk")).expect(201);
    page.navigate(office.uri("/#/review").toString());
    named(AriaRole.TEXTBOX, "Access token").fill(made.get("token").asText());
    button("Sign in").click();
  }

  private void start() {
    page.locator("nav a[href='#/review']").click();
    button("Start reviewing").click();
  }
}
