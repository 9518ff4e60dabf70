package io.restaple.detect.order;

import io.restaple.detect.cue.PrintedNumber;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The printed numbers of a stack in one order, with each page linked to the one that it carries on.
 * Unnumbered pages may stand for the numbers between, and blank ones may or may not be counted.
 */
final class NumberedStack {
  /** A count without a length that begins above this has lost more than its first page. */
  private static final int LONGEST_LETTER = 4;

  private final List<Side> sides;
  private final List<NumberedPage> steps = new ArrayList<>();

  /** How many pages with content, and how many blank ones, lie before each place. */
  private final int[] inked;

  private final int[] blank;
  private final UnbrokenCounts runs;

  NumberedStack(List<Side> sides, TrustedNumbers folios) {
    this.sides = sides;
    inked = new int[sides.size() + 1];
    blank = new int[sides.size() + 1];
    List<NumberedPage> numbered = new ArrayList<>();
    int stretch = 0;
    for (int place = 0; place < sides.size(); place++) {
      Side side = sides.get(place);
      inked[place + 1] = inked[place] + (side.hasContent() ? 1 : 0);
      blank[place + 1] = blank[place] + (side.isBlank() ? 1 : 0);
      stretch += side.marked() ? 1 : 0;
      PrintedNumber number = folios.likeliest(side).orElse(null);
      if (number != null) {
        numbered.add(new NumberedPage(place, side, number, stretch));
      }
    }
    runs =
        new UnbrokenCounts(
            numbered, (last, step) -> countsOn(last, step) && surplus(last, step) <= 0);
    for (int i = 0; i < numbered.size(); i++) {
      NumberedPage last = steps.isEmpty() ? null : steps.get(steps.size() - 1);
      NumberedPage next = i + 1 < numbered.size() ? numbered.get(i + 1) : null;
      NumberedPage step = bestReading(last, numbered.get(i), next);
      boolean doubted = folios.mayBeMisread(step) || isSlip(last, step, next);
      if (!doubted || !fillsAHole(last, step, next)) {
        add(last, step);
      }
    }
  }

  List<Side> sides() {
    return sides;
  }

  List<NumberedPage> steps() {
    return steps;
  }

  /** How many pages neither open a count nor carry one on, or do so across an extra page. */
  int breaks() {
    return count(s -> s.isLoose() || (s.before != null && surplus(s.before, s) > 0));
  }

  /** How many numbers are just what the pages before them lead one to expect. */
  int links() {
    return count(step -> step.number.page() > 1) - breaks();
  }

  /** How many more pages with content lie between two steps than their numbers leave room for. */
  int surplus(NumberedPage one, NumberedPage later) {
    return inkedBetween(one.place, later.place) - (later.number.page() - one.number.page() - 1);
  }

  int inkedBetween(int place, int later) {
    return inked[later] - inked[place + 1];
  }

  private int allBetween(int place, int later) {
    return inkedBetween(place, later) + blank[later] - blank[place + 1];
  }

  private int count(Predicate<NumberedPage> test) {
    return (int) steps.stream().filter(test).count();
  }

  private void add(@Nullable NumberedPage last, NumberedPage step) {
    int from = last == null ? -1 : last.place;
    boolean room = step.number.page() - 1 <= inkedBetween(from, step.place);
    boolean follows = last != null && follows(last, step) && (!room || surplus(last, step) <= 0);
    if (last != null && follows && last.stretch == step.stretch) {
      last.link(step);
    } else {
      // A separator or a sticker may cut through a count on purpose.
      step.opens = follows || room || hasCover(from, step) || isExcerpt(step);
    }
    steps.add(step);
  }

  private boolean follows(NumberedPage last, NumberedPage step) {
    return countsOn(last, step) && (runs.leadTo(step) || last.admits(step));
  }

  private boolean countsOn(NumberedPage last, NumberedPage step) {
    int skipped = step.number.page() - last.number.page() - 1;
    boolean oneCount =
        last.number.of() == step.number.of() && (skipped == 0 || step.number.of() > 0);
    return last.precedes(step)
        && skipped <= allBetween(last.place, step.place)
        && (oneCount || surplus(last, step) <= 0);
  }

  private boolean hasNeighbour(
      @Nullable NumberedPage last, NumberedPage step, @Nullable NumberedPage next) {
    return (last != null && follows(last, step)) || (next != null && follows(step, next));
  }

  /** Pages from a book or a long report begin anywhere, and so do numbers that are no pages'. */
  private static boolean isExcerpt(NumberedPage step) {
    return step.number.of() == 0 && step.number.page() > LONGEST_LETTER;
  }

  /** Such as a title page and its blank back before "3". */
  private boolean hasCover(int from, NumberedPage step) {
    return inkedBetween(from, step.place) > 0
        && step.number.page() - 1 <= allBetween(from, step.place);
  }

  /** Where the likeliest number on a page is in order with neither neighbour, another may be. */
  private NumberedPage bestReading(
      @Nullable NumberedPage last, NumberedPage likeliest, @Nullable NumberedPage next) {
    List<NumberedPage> readings = new ArrayList<>(List.of(likeliest));
    for (PrintedNumber other : likeliest.side.numbers()) {
      readings.add(new NumberedPage(likeliest.place, likeliest.side, other, likeliest.stretch));
    }
    return readings.stream()
        .filter(step -> hasNeighbour(last, step, next))
        .findFirst()
        .orElse(likeliest);
  }

  /**
   * Whether one misread figure on a scan would make a count whole, and no other page claims that
   * place. Two pages that were swapped each claim the other's.
   */
  private boolean isSlip(
      @Nullable NumberedPage last, NumberedPage step, @Nullable NumberedPage next) {
    int afterLast =
        last == null ? 0 : last.number.page() + 1 + inkedBetween(last.place, step.place);
    int beforeNext =
        next == null ? 0 : next.number.page() - 1 - inkedBetween(step.place, next.place);
    if (last != null && (afterLast == beforeNext || afterLast == last.number.of())) {
      return mayStandFor(step, afterLast, last);
    }
    return next != null && beforeNext == 1 && step.number.of() != 1 && mayStandFor(step, 1, next);
  }

  private boolean mayStandFor(NumberedPage step, int page, NumberedPage fellow) {
    return step.side.isScanned()
        && (step.number.page() == page || step.number.of() == fellow.number.of())
        && !Kinship.differ(step.side, fellow.side)
        && !runs.hasLoose(page, fellow.number.of());
  }

  /** Whether a page fits neither neighbour, while a count lacks a number just where it lies. */
  private boolean fillsAHole(
      @Nullable NumberedPage last, NumberedPage step, @Nullable NumberedPage next) {
    boolean noHole = last != null && next != null && last.admits(next) && surplus(last, next) > 0;
    if (noHole || hasNeighbour(last, step, next)) {
      return false;
    }
    boolean awaited =
        last != null
            && last.number.page() + inkedBetween(last.place, step.place) < last.number.of();
    return awaited
        || (next != null && next.number.page() - 1 > inkedBetween(step.place, next.place));
  }
}
