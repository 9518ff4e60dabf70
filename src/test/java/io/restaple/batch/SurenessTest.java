package io.restaple.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class SurenessTest {
  private static final Split SPLIT =
      new Split(
          8,
          List.of(document(1, 2), document(3, 3), document(5, 7), document(8, 8)),
          List.of(new RemovedPage(4, "blank")));

  private static Document document(int first, int last) {
    return new Document(first, last, "letter", 0.9, 0.9, "", Extraction.NONE);
  }

  private static List<Double> with(Doubt doubt) {
    return new Outcome(SPLIT, 0.9, List.of(), List.of(doubt), ModelUsage.NONE, Map.of(), false)
        .sureness();
  }

  @Test
  void aDoubtAboutAPageHoldsTheDocumentsThatItMayBelongTo() {
    assertThat(with(Doubt.ofPage(Doubt.Kind.PAGE_ORDER, 3, "")))
        .containsExactly(0.0, 0.0, 0.0, 0.9);
    assertThat(with(Doubt.ofPage(Doubt.Kind.UNREADABLE, 4, "")))
        .containsExactly(0.9, 0.0, 0.0, 0.9);
    assertThat(with(Doubt.ofPage(Doubt.Kind.DISPUTED, 6, ""))).containsExactly(0.9, 0.9, 0.0, 0.9);
  }

  @Test
  void aMissingFieldHoldsOnlyItsDocument() {
    assertThat(with(Doubt.ofPage(Doubt.Kind.MISSING_FIELD, 3, "")))
        .containsExactly(0.9, 0.0, 0.9, 0.9);
  }

  @Test
  void aDoubtAboutTheStackHoldsAll() {
    assertThat(with(Doubt.ofStack(Doubt.Kind.STACK_ORDER, ""))).containsOnly(0.0);
  }
}
