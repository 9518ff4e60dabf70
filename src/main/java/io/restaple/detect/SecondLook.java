package io.restaple.detect;

import io.restaple.batch.Verdict;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Trait;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the few scanned pages that are worth reading in full after a first opinion. */
public final class SecondLook {
  static double UNSURE = Double.parseDouble(System.getProperty("unsure", "0.85"));
  private static final double SHARE = 0.15;
  private static final int AT_LEAST = 3;

  private SecondLook() {}

  /** The indexes of the pages on both sides of the least sure gaps, within a budget. */
  public static Set<Integer> choose(List<PageSummary> pages, List<Verdict> verdicts) {
    int budget = Math.max(AT_LEAST, (int) Math.round(SHARE * pages.size()));
    Set<Integer> chosen = new LinkedHashSet<>();
    IntStream.range(1, pages.size())
        .filter(i -> verdicts.get(i).confidence() < Double.parseDouble(System.getProperty("unsure", "0.95")))
        .boxed()
        .sorted(Comparator.comparingDouble(i -> verdicts.get(i).confidence()))
        .flatMap(i -> List.of(i, i - 1).stream())
        .filter(i -> pages.get(i).trait(Trait.WHOLE) == 0)
        .distinct()
        .limit(budget)
        .forEach(chosen::add);
    return chosen;
  }
}
