package io.restaple.detect.order;

import io.restaple.detect.cue.Labelled.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * The counts that run unbroken where they lie. An invoice or sample number that changes inside one
 * is taken for a misreading, or for one of several that a report covers. It parts the count only if
 * another count bears that number and lacks that page, as when two documents have swapped a page.
 */
final class UnbrokenCounts {
  private static final int REACH = 40;

  private final List<List<NumberedPage>> runs = new ArrayList<>();
  private final BitSet unbroken = new BitSet();

  /** Takes the numbered pages as they lie, and whether one's number leads on to another's. */
  UnbrokenCounts(List<NumberedPage> numbered, BiPredicate<NumberedPage, NumberedPage> countsOn) {
    for (int i = 0; i < numbered.size(); i++) {
      if (i == 0 || !countsOn.test(numbered.get(i - 1), numbered.get(i))) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(numbered.get(i));
    }
    for (int index = 0; index < runs.size(); index++) {
      List<NumberedPage> run = runs.get(index);
      for (int i = 1; i < run.size(); i++) {
        unbroken.set(run.get(i).place, !isCrossed(index, run.get(i - 1), run.get(i)));
      }
    }
  }

  /** Whether the page carries on the numbered one before it, whatever their labels. */
  boolean leadTo(NumberedPage step) {
    return unbroken.get(step.place);
  }

  /** Whether a page with this number lies where it lacks the page before or, if first, the next. */
  boolean hasLoose(int page, int of) {
    return runs.stream()
        .filter(run -> page > 1 || run.size() == 1)
        .map(run -> run.get(0).number)
        .anyMatch(number -> number.page() == page && number.of() == of);
  }

  private boolean isCrossed(int run, NumberedPage before, NumberedPage step) {
    return Kinship.difference(before.side, step.side)
        .filter(kind -> isWanted(run, before, kind) || isWanted(run, step, kind))
        .isPresent();
  }

  private boolean isWanted(int own, NumberedPage step, Kind kind) {
    List<NumberedPage> kin =
        IntStream.range(Math.max(0, own - REACH), Math.min(runs.size(), own + REACH + 1))
            .filter(index -> index != own)
            .mapToObj(runs::get)
            .flatMap(List::stream)
            .filter(other -> other.number.of() == step.number.of())
            .filter(other -> Kinship.agree(other.side, step.side, kind))
            .toList();
    return !kin.isEmpty() && kin.stream().noneMatch(k -> k.number.page() == step.number.page());
  }
}
