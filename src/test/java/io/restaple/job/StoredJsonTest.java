package io.restaple.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.Outcome;
import io.restaple.batch.Verdict;
import io.restaple.job.store.StoredJson;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class StoredJsonTest {
  /** What version 1 put into databases. It must open for ever, so never edit it. */
  private static final String VERSION_1 =
      """
      {"version": 1, "value": {
        "split": {"pageCount": 2, "removed": [{"page": 2, "reason": "blank"}], "documents": [
          {"firstPage": 1, "lastPage": 2, "type": "invoice", "confidence": 0.7,
           "averageConfidence": 0.8, "reason": "a heading", "extraction": {
             "fields": {"number": {"value": "A-1", "page": 1, "flag": null,
                                   "box": {"left": 0.5, "top": 0, "right": 1, "bottom": 0.25}}},
             "rows": [{"amount": {"value": "2.00", "page": null, "box": null, "flag": "unseen"}}],
             "warnings": ["no total"]}}]},
        "confidence": 0.7, "doubts": ["faint"], "turns": {"1": 90}, "reviewed": true,
        "verdicts": [{"page": 1, "starts": true, "confidence": 0.7, "reason": "a heading",
                      "basis": "LOCAL",
                      "type": {"name": "invoice", "probabilities": {"invoice": 0.9}}}],
        "usage": {"model": "m", "calls": 1, "images": 2, "inputTokens": 3, "outputTokens": 4,
                  "fallback": null}}}
      """;

  @Test
  void opensVersionOne() {
    Outcome outcome = StoredJson.read(VERSION_1, Outcome.class);

    Document document = outcome.split().documents().get(0);
    assertThat(outcome.split().pagesOf(document)).containsExactly(1);
    assertThat(document.averageConfidence()).isEqualTo(0.8);
    assertThat(document.extraction().fields().get("number").box().width()).isEqualTo(0.5f);
    assertThat(document.extraction().rows().get(0).get("amount").flag()).isEqualTo("unseen");
    assertThat(outcome.verdicts().get(0).basis()).isEqualTo(Verdict.Basis.LOCAL);
    assertThat(outcome.verdicts().get(0).type().confidence()).isEqualTo(0.9);
    assertThat(outcome.turns()).containsEntry(1, 90);
    assertThat(outcome.usage().outputTokens()).isEqualTo(4);
    assertThat(outcome.method()).isEqualTo("review");
    assertThat(StoredJson.read(StoredJson.write(outcome), Outcome.class)).isEqualTo(outcome);
  }

  @Test
  void refusesAVersionFromTheFuture() {
    assertThatThrownBy(() -> StoredJson.read("{\"version\": 99, \"value\": {}}", Outcome.class))
        .hasMessageContaining("newer version");
  }

  @Test
  void givesTheSentencesOfEarlierVersionsTheirKindsAndPages() {
    List<String> sentences =
        List.of(
            "page order: scan page 2.pdf came without a partner, so its backs or fronts are missing",
            "page order: page 2 (numbered 2 of 3) repeats page 1",
            "page order: the page numbers show that the stack was fed last page first; that was put right",
            "the document at page 1: the required field total was not found");
    String stored = VERSION_1.replace("faint", String.join("\", \"", sentences));

    List<Doubt> doubts = StoredJson.read(stored, Outcome.class).doubts();

    assertThat(Doubt.sentences(doubts)).isEqualTo(sentences);
    assertThat(doubts)
        .extracting(Doubt::kind, Doubt::pages)
        .containsExactly(
            tuple(Doubt.Kind.PAIRING, List.of()), tuple(Doubt.Kind.PAGE_ORDER, List.of(2)),
            tuple(Doubt.Kind.STACK_REORDERED, List.of()),
                tuple(Doubt.Kind.MISSING_FIELD, List.of(1)));
  }

  @Test
  void keepsTheDoubtOfAJobThatWasStoredAsAWarning() {
    Remarks remarks =
        StoredJson.read(
            """
      {"version": 2, "value": {"leftOut": [], "warnings": ["page order: a.pdf came alone", "odd"]}}
      """,
            Remarks.class);

    assertThat(remarks.warnings()).containsExactly("odd");
    assertThat(remarks.doubts())
        .containsExactly(Doubt.ofStack(Doubt.Kind.PAIRING, "a.pdf came alone"));
  }
}
