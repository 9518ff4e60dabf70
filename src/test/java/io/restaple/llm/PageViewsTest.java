package io.restaple.llm;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.paper.TypedPages;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
class PageViewsTest {
  @Test
  void aLineThatAGlanceReadInPartIsLeftOut() {
    Page typed =
        TypedPages.of("Dear Mr Achebe,\nwe will not repair the roof before the winter").glance(1);
    Line full = typed.lines().get(1);
    List<Line> lines =
        List.of(typed.lines().get(0), new Line(full.box(), full.words().subList(0, 2)));
    Page glance =
        new Page(1, Page.Reading.GLANCE, 1, 0, lines, typed.thumbnail(), false, List.of(), null);

    assertThat(PageViews.excerpt(glance, 1000)).isEqualTo("Dear Mr Achebe,");
  }

  @Test
  void aLongTextLosesWholeLines() {
    String text = "Total 1,204.50\n".repeat(30).strip();

    for (int most = 60; most < 120; most++) {
      assertThat(PageViews.quoted(text, most).lines()).containsOnly("Total 1,204.50", "[...]");
    }
  }
}
