package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import io.restaple.extract.structure.Markdown;
import io.restaple.extract.structure.Structure;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class MarkdownTest {
  private static String of(String... texts) {
    TypedPages pages = TypedPages.of(texts);
    return Markdown.of(Structure.of(pages, pages.numbers()).blocks());
  }

  @Test
  void leavesOutAPageNumberUnderShortTextAndDottedLeaders() {
    assertThat(
            of("\n".repeat(20) + "Rent     .  .  .     900\nWater    .  .  .      40\n\n\nPage 1"))
        .isEqualTo("| Rent | 900 |\n| --- | --- |\n| Water | 40 |\n");
  }

  @Test
  void aNumberInBracketsWithinASentenceStartsNoList() {
    assertThat(
            of(
                "The tenant may stay on for a period of one\n(1) year after the end of this agreement."))
        .isEqualTo(
            "The tenant may stay on for a period of one (1) year after the end of this agreement.\n");
  }

  @Test
  void aLargeBulletMakesNoHeading() {
    Page typed =
        TypedPages.of(
                "• The tables for this year are not\nadjusted for the credit of last year.\nNo other table has changed at all.")
            .whole(1);
    List<Word> words = new ArrayList<>(typed.lines().get(0).words());
    Box small = words.get(0).box();
    Box large = new Box(small.left(), small.top() - 0.004f, small.right(), small.bottom());
    words.set(0, new Word("•", large, 1));
    List<Line> lines = new ArrayList<>(typed.lines());
    lines.set(0, new Line(lines.get(0).box().union(large), words));
    Page page =
        new Page(1, typed.reading(), 0.7f, 0, lines, typed.thumbnail(), false, List.of(), null);

    assertThat(Markdown.of(Structure.of(List.of(page)).blocks()))
        .startsWith("- The tables for this year are not adjusted for");
  }
}
