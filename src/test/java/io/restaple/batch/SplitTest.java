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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
@net.jqwik.api.Tag("quick")
class SplitTest {

  @Property(seed = "11", tries = 4000)
  void whateverCanBeConstructedHoldsEveryPageExactlyOnce(
      @ForAll @Size(max = 5) List<@IntRange(max = 4) Integer> listed,
      @ForAll @Size(max = 2) List<@IntRange(max = 4) Integer> removed) {
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i < listed.size(); i += 2) {
      documents.add(
          document(listed.subList(i, Math.min(listed.size(), i + 2)).toArray(Integer[]::new)));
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
      assertThat(split.order()).containsExactlyInAnyOrder(1, 2, 3);
    } catch (BadInputException e) {
      accepted = false;
    }
    Statistics.collect(accepted);
    Statistics.coverage(seen -> seen.check(true).count(count -> count >= 10));
  }

  @Test
  void theRefusalNamesThePage() {
    assertThatThrownBy(() -> new Split(4, List.of(document(1, 2), document(4)), List.of()))
        .hasMessageContaining("page 3 is in no document");
    assertThatThrownBy(() -> new Split(4, List.of(document(1, 2), document(2, 4)), List.of()))
        .hasMessage("page 2 is in two documents");
    assertThatThrownBy(() -> new Split(2, List.of(document(1, 2, 1)), List.of()))
        .hasMessage("page 1 is twice in one document");
  }

  @Test
  void documentsAndPagesKeepTheirOrderAndRemovedPagesGoWithOneOfThem() {
    List<RemovedPage> removed =
        List.of(new RemovedPage(1, "blank"), new RemovedPage(4, "x"), new RemovedPage(6, "blank"));
    Split split = new Split(7, List.of(document(7, 6, 5), document(3, 2)), removed);

    assertThat(split.documents().stream().map(split::pagesOf))
        .containsExactly(List.of(7, 5), List.of(3, 2));
    assertThat(split.removedByDocument())
        .containsExactly(removed.subList(2, 3), removed.subList(0, 2));
    assertThat(PageRuns.of(split.order())).isEqualTo("7-5,3-1,4");
    assertThat(split.keepsScannedOrder()).isFalse();
  }

  private static Document document(Integer... pages) {
    return new Document(List.of(pages), "invoice", 1, 1, "test", Extraction.NONE);
  }
}
