package io.restaple.detect;

import io.restaple.batch.Verdict;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Trait;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the few scanned pages that are worth reading in full after a first opinion. */
public final class SecondLook {
  private static final double UNSURE = 0.95;

  /** A glance can miss the signs of a first page but hardly invent them, so no cut takes more. */
  private static final double UNSURE_OF_NO_CUT = 0.98;

  private static final double SHARE = 0.15;
  private static final int AT_LEAST = 4;

  private SecondLook() {}

  /** The indexes of the pages on both sides of the least sure gaps, within a budget. */
  public static Set<Integer> choose(List<PageSummary> pages, List<Verdict> verdicts) {
    int budget = Math.max(AT_LEAST, (int) Math.round(SHARE * pages.size()));
    List<Integer> gaps =
        IntStream.range(1, pages.size())
            .filter(
                i ->
                    verdicts.get(i).confidence()
                        < (verdicts.get(i).starts() ? UNSURE : UNSURE_OF_NO_CUT))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> verdicts.get(i).confidence()))
            .toList();
    // The page after a gap says more than the page before, so those go first.
    return Stream.concat(
            gaps.stream(),
            gaps.stream().filter(i -> verdicts.get(i).confidence() < UNSURE).map(i -> i - 1))
        .filter(i -> pages.get(i).trait(Trait.WHOLE) == 0)
        .distinct()
        .limit(budget)
        .collect(Collectors.toSet());
  }
}
