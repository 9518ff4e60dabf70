package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Page;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.Consolidated.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

@Tag("quick")
class PartitionPropertiesTest {
  private static final List<String> TYPES = List.of("invoice", "letter", "delivery_note");

  record Draw(boolean starts, double confidence, String type, Basis basis, String removal) {}

  @Provide
  Arbitrary<List<Draw>> pages() {
    return Combinators.combine(
            Arbitraries.of(true, false),
            Arbitraries.doubles().between(0, 1),
            Arbitraries.of(TYPES),
            Arbitraries.of(Basis.class),
            Arbitraries.of("", "", "", RemovedPage.BLANK, RemovedPage.SEPARATOR))
        .as(Draw::new)
        .list()
        .ofMinSize(1)
        .ofMaxSize(25);
  }

  @Provide
  Arbitrary<Set<String>> triggers() {
    return Arbitraries.subsetOf(TYPES);
  }

  @Property(seed = "11", tries = 500)
  void everyPageLandsExactlyOnce(
      @ForAll("pages") List<Draw> pages, @ForAll("triggers") Set<String> triggers) {
    Judged judged = judged(pages, triggers);
    Outcome outcome = outcome(judged);

    List<Integer> landed = new ArrayList<>();
    for (Document document : outcome.split().documents()) {
      assertThat(outcome.split().pagesOf(document)).isNotEmpty();
      landed.addAll(outcome.split().pagesOf(document));
    }
    outcome.split().removed().forEach(page -> landed.add(page.page()));
    assertThat(landed).containsExactlyInAnyOrderElementsOf(judged.pages().numbers());
  }

  @Property(seed = "12", tries = 500)
  void consolidationNeverMergesAdjacentDocuments(@ForAll("pages") List<Draw> pages) {
    Judged judged = judged(pages, Set.of());
    List<Verdict> starts =
        judged.verdicts().stream()
            .filter(verdict -> verdict.starts() && pages.get(verdict.page() - 1).removal.isEmpty())
            .toList();

    assertThat(new Consolidation().consolidate(judged).parts())
        .extracting(Part::opening)
        .containsAll(starts);
  }

  @Property(seed = "13", tries = 500)
  void onlyATriggerStartsALaterFile(
      @ForAll("pages") List<Draw> pages, @ForAll("triggers") Set<String> triggers) {
    List<Document> files = outcome(judged(pages, triggers)).split().documents();

    assertThat(files.stream().skip(1))
        .allMatch(file -> triggers.isEmpty() || triggers.contains(file.type()));
  }

  @Property(seed = "14", tries = 500)
  void aBatchIsNoSurerThanAnyPageItKeeps(@ForAll("pages") List<Draw> pages) {
    double confidence = outcome(judged(pages, Set.of())).confidence();

    assertThat(pages).allMatch(page -> !page.removal.isEmpty() || confidence <= page.confidence);
  }

  private static Outcome outcome(Judged judged) {
    return new Grouping().group(new Consolidation().consolidate(judged)).outcome();
  }

  private static Judged judged(List<Draw> draws, Set<String> triggers) {
    List<Page> pages = new ArrayList<>();
    List<Verdict> verdicts = new ArrayList<>();
    List<RemovedPage> removed = new ArrayList<>();
    for (Draw draw : draws) {
      int page = pages.size() + 1;
      pages.add(Page.unreadable(page, "not needed"));
      TypeGuess type = TypeGuess.of(draw.type, 0.9);
      verdicts.add(new Verdict(page, draw.starts, draw.confidence, type, "drawn", draw.basis));
      if (!draw.removal.isEmpty()) {
        removed.add(new RemovedPage(page, draw.removal));
      }
    }
    return new Judged(
        Batches.withRules(Map.of("split_trigger_types", String.join(",", triggers))),
        Batches.of(pages),
        verdicts,
        removed,
        List.of(),
        ModelUsage.NONE);
  }
}
