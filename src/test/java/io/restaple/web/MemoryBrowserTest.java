package io.restaple.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.LoadState;
import io.restaple.paper.Post;
import org.junit.jupiter.api.Test;

class MemoryBrowserTest extends Browsing {
  @Test
  void aCorrectionAnswersTheQuestionsLikeItAndTheChannelShowsWhatItLearned() {
    Office office = Office.open(service, "post", "confidence_threshold=0.99999");
    String job =
        office.send(
            Post.of(
                Post.letter(1),
                Post.mandate(1),
                Post.letter(2),
                Post.mandate(2),
                Post.letter(3),
                Post.mandate(3)));
    go("/review/" + api.read(job).get("review_id").asText());
    see("Does page 2 start a new document?");
    assertThat(button("Same document")).isEnabled();
    page.waitForLoadState(LoadState.NETWORKIDLE);

    press("1");

    see("2 like it were joined too");
    see("6 pages · 3 documents");
    assertFitsAPhone("echo");
    press("u");
    see("6 pages · 5 documents");
    press("z");
    see("6 pages · 3 documents");
    see("Does page 3 start a new document?");
    assertThat(button("New document")).isEnabled();
    press("2");
    see("Does page 5 start a new document?");
    assertThat(button("New document")).isEnabled();
    press("2", "Enter");
    see("3 documents written");
    service.awaitJobs("post", 1);

    go("/memory?channel=post");
    see("3 documents · usually 2 pages");
    page.waitForCondition(
        () -> (Boolean) page.locator("img.head").evaluate("(image) => image.naturalWidth > 0"));
    page.getByText("Rename").click();
    page.getByRole(AriaRole.DIALOG).getByLabel("Name").fill("Landlord <b>");
    press("Enter");
    see("Landlord <b>");
    assertFitsAPhone("memory");
    button("Forget Landlord <b>").click();
    page.getByRole(AriaRole.DIALOG)
        .getByText("Forget", new Locator.GetByTextOptions().setExact(true))
        .click();
    see("Nothing learnt yet");
  }
}
