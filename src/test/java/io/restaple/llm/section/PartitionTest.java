package io.restaple.llm.section;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

@Tag("quick")
class PartitionTest {
  private static Section range(int first, int last, String identifier) {
    return new Section(first, last, "schedule", identifier, 0.9, "");
  }

  private static List<String> parts(int pages, Section... named) {
    return Partition.of(List.of(named), IntStream.rangeClosed(1, pages).boxed().toList(), pages)
        .stream()
        .map(part -> part.first() + "-" + part.last() + " " + part.confidence())
        .toList();
  }

  @Example
  void neverMergesNeighbours() {
    assertThat(parts(4, range(1, 2, null), range(3, 4, null)))
        .containsExactly("1-2 0.9", "3-4 0.9");
  }

  @Example
  void mergesTrueOverlapsAtALowerConfidence() {
    assertThat(parts(4, range(1, 3, "A"), range(3, 4, "a"))).containsExactly("1-4 0.45");
  }

  @Example
  void keepsDifferentIdentifiersApart() {
    assertThat(parts(4, range(1, 3, "A"), range(3, 4, "B")))
        .containsExactly("1-2 0.45", "3-4 0.45");
  }

  @Example
  void clampsRangesAndKeepsPagesThatWereLeftOut() {
    assertThat(parts(5, range(0, 1, "A"), range(9, 4, "B")))
        .containsExactly("1-1 0.45", "2-3 0.0", "4-5 0.45");
  }

  @Example
  void aSectionResumesAfterOneInsideIt() {
    assertThat(parts(5, range(1, 5, "A"), range(3, 3, "B")))
        .containsExactly("1-2 0.45", "3-3 0.45", "4-5 0.45");
  }

  @Property(seed = "4", tries = 300)
  void anyRangesBecomeAPartition(@ForAll long seed) {
    Random random = new Random(seed);
    List<Integer> pages =
        IntStream.rangeClosed(1, 20).filter(page -> random.nextInt(5) > 0).boxed().toList();
    List<Section> named = new ArrayList<>();
    for (int i = random.nextInt(8); i > 0; i--) {
      named.add(range(random.nextInt(26) - 3, random.nextInt(26) - 3, "S" + random.nextInt(3)));
    }

    assertThat(
            Partition.of(named, pages, 20).stream()
                .flatMap(s -> pages.stream().filter(page -> s.first() <= page && page <= s.last())))
        .containsExactlyElementsOf(pages);
  }
}
