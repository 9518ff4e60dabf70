package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Doubt;
import io.restaple.batch.Judged;
import io.restaple.batch.Page;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class SurveyTest {
  private static final String FIRST =
      "     INVOICE\n     Invoice No: %d\n\n     Bill to:\n     Wrenfield Works\n     4 Gorse Road";
  private static final String LATER =
      "     Description   Quantity   Amount\n     Brass hinge    2          14.00\n     Door closer    1    31.00";

  private static List<Page> pages(String... texts) {
    TypedPages typed = TypedPages.of(texts);
    return new ArrayList<>(typed.numbers().stream().map(typed::glance).toList());
  }

  private static List<Page> glanced(List<Page> pages) {
    return pages.stream()
        .map(
            p ->
                new Page(
                    p.number(),
                    Page.Reading.GLANCE,
                    p.aspect(),
                    0,
                    p.lines(),
                    p.thumbnail(),
                    false,
                    List.of(),
                    null))
        .toList();
  }

  private static Survey survey(List<Page> pages, boolean readAll, Map<String, String> rules) {
    return Batches.survey(Batches.of(pages), readAll, rules);
  }

  private static String numbered(String text, String number) {
    return text + "\n".repeat(50) + "     Page " + number;
  }

  @Test
  void aNumberSettlesItsUnreadableNeighbours() {
    List<Page> pages =
        pages(numbered(FIRST.formatted(501), "1 of 1"), LATER, numbered(LATER, "2 of 3"), LATER);

    List<Verdict> verdicts = survey(pages, false, Map.of()).judge().verdicts();

    assertThat(verdicts).extracting(Verdict::starts).containsExactly(true, true, false, false);
    assertThat(verdicts.get(1).reason()).contains("numbers count from here");
  }

  @Test
  void onlyAnUnbrokenPrintedSequenceIsMarkedAsOne() {
    List<Page> pages =
        pages(
            numbered(FIRST.formatted(501), "1 of 2"),
            numbered(LATER, "2 of 2"),
            numbered(FIRST.formatted(502), "1 of 1"),
            FIRST.formatted(503));

    assertThat(survey(pages, false, Map.of()).judge().verdicts())
        .extracting(Verdict::basis)
        .containsExactly(Basis.CERTAIN, Basis.SEQUENCE, Basis.SEQUENCE, Basis.LOCAL);
  }

  @Test
  void aPageWithAFaultIsADoubtAndIsNeverRemovedAsBlank() {
    List<Page> pages = pages(FIRST.formatted(501), "", FIRST.formatted(502));
    pages.set(1, Page.unreadable(2, "damaged picture"));

    Judged judged =
        survey(pages, false, Map.of("remove_blank_pages", "true", "blank_separators", "true"))
            .judge();

    assertThat(judged.doubts())
        .containsExactly(
            Doubt.ofPage(Doubt.Kind.UNREADABLE, 2, "page 2 could not be read: damaged picture"));
    assertThat(judged.removed()).isEmpty();
  }

  @Test
  void pagesAreNotReadAgainUnlessTheSettingSaysSo() {
    List<Page> pages =
        glanced(pages(numbered(FIRST.formatted(501), "1 of 2"), numbered(LATER, "2 of 2")));

    assertThat(survey(pages, false, Map.of()).unsurePages()).isEmpty();
    assertThat(survey(pages, true, Map.of()).unsurePages()).containsExactly(1, 2);
  }

  @Test
  void aStampedSerialNumberChangesNoVerdict() {
    String stamp = "\n".repeat(48) + " ".repeat(70) + "KLM 0041872";
    List<Page> stamped = pages(FIRST.formatted(501) + stamp + "3", LATER + stamp + "4");

    assertThat(survey(stamped, false, Map.of()).judge().verdicts())
        .isEqualTo(survey(pages(FIRST.formatted(501), LATER), false, Map.of()).judge().verdicts());
  }
}
