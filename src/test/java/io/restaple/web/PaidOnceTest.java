package io.restaple.web;

import static io.restaple.web.Office.document;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.llm.StandIn;
import io.restaple.paper.Post;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The memory and a language model together. */
class PaidOnceTest {
  @Test
  void aModelIsAskedAboutALayoutOnceAndGivesWayToAReviewer(@TempDir Path home) {
    try (StandIn model = new StandIn();
        RunningService service =
            RunningService.start(home, Map.of("RESTAPLE_AI__BASE_URL", model.url()))) {
      model.answers(request -> StandIn.verdict(true, "contract", 0.97));
      Office office = Office.open(service, "post");
      IntFunction<byte[]> notes =
          number ->
              Post.of(
                  new Sheet()
                      .lines(
                          50,
                          100,
                          "Notes on the survey of the roofing at the old mill by the weir",
                          "Slates counted: " + number),
                  new Sheet()
                      .lines(
                          50,
                          100,
                          "Drainage beside the orchard wall needs clearing before winter",
                          "Metres dug: " + number));
      assertThat(office.split(notes.apply(1)).usage().calls()).isPositive();

      Outcome next = office.split(notes.apply(2));

      assertThat(next.usage().calls()).isZero();
      assertThat(next.split().documents())
          .map(Document::type)
          .containsExactly("contract", "contract");
      assertThat(next.verdicts().get(1).reason())
          .startsWith("like a first page that the model judged");

      office.approve(office.send(notes.apply(3)), document("site_notes", 0, 1));

      assertThat(office.split(notes.apply(4)).split().documents())
          .map(Document::type)
          .containsExactly("site_notes");
    }
  }
}
