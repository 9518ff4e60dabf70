package io.restaple.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class SplitTest {

  @Property(seed = "11", tries = 4000)
  void whateverCanBeConstructedHoldsEveryPageExactlyOnce(
      @ForAll @Size(max = 5) List<@IntRange(max = 4) Integer> ends,
      @ForAll @Size(max = 2) List<@IntRange(max = 4) Integer> removed) {
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i + 1 < ends.size(); i += 2) {
      documents.add(document(ends.get(i), ends.get(i + 1)));
    }
    List<Integer> pages = new ArrayList<>(removed);
    boolean accepted = true;
    try {
      Split split =
          new Split(
              3, documents, removed.stream().map(page -> new RemovedPage(page, "blank")).toList());
      split.documents().forEach(document -> pages.addAll(split.pagesOf(document)));
      assertThat(pages)
          .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 3).boxed().toList());
    } catch (BadInputException e) {
      accepted = false;
    }
    Statistics.collect(accepted);
    Statistics.coverage(seen -> seen.check(true).count(count -> count >= 10));
  }

  @Test
  void theRefusalNamesThePage() {
    assertThatThrownBy(() -> new Split(4, List.of(document(1, 2), document(4, 4)), List.of()))
        .hasMessageContaining("page 3 is in no document");
    assertThatThrownBy(() -> new Split(4, List.of(document(1, 2), document(2, 4)), List.of()))
        .hasMessage("page 2 is in two documents");
  }

  private static Document document(int first, int last) {
    return new Document(first, last, "invoice", 1, 1, "test", Extraction.NONE);
  }
}
