package io.restaple.detect.order;

import io.restaple.detect.cue.PrintedNumber;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The printed page numbers that can be trusted whatever the order of the pages. The detector trusts
 * a number whose neighbours count on from it, which is just what a disordered stack lacks. Here it
 * is enough that some other page has another number of the same count at the same height.
 */
final class TrustedNumbers {
  /** Such as "Page 2" or "2 of 3" in the margin. */
  private static final float PLAIN = 0.7f;

  /** Such as "2/3" or a lone "2", which need a fellow. */
  private static final float POSSIBLE = 0.44f;

  /** On paper, a lone number of a longer count is mostly what a fax machine printed long ago. */
  private static final int SHORT_COUNT = 6;

  private static final int LONGEST_COUNT = 500;
  private static final int BANDS = 50;

  /**
   * The count's length stands for all its numbers; one without a length has only its neighbours.
   */
  private record Place(int of, int page, int band) {}

  private final Map<Place, Set<Integer>> seen = new HashMap<>();

  TrustedNumbers(List<Side> sides) {
    for (Side side : sides) {
      for (PrintedNumber number : candidates(side)) {
        seen.computeIfAbsent(placeOf(number, 0, 0), place -> new HashSet<>()).add(number.page());
      }
    }
  }

  /** Of two counts on one page, the shorter is the document's and the longer the whole stack's. */
  Optional<PrintedNumber> likeliest(Side side) {
    return candidates(side).stream()
        .filter(number -> isTrusted(number, side.isScanned()))
        .min(
            Comparator.comparing((PrintedNumber number) -> !isPlain(number))
                .thenComparingInt(number -> number.of() == 0 ? LONGEST_COUNT : number.of())
                .thenComparingInt(PrintedNumber::page));
  }

  /** Whether no other page bears it out, and it comes from OCR or may be some other number. */
  boolean mayBeMisread(NumberedPage step) {
    return (step.side.isScanned() || step.number.of() == 0) && fellows(step.number).isEmpty();
  }

  /** Whether it is spelled so that it can be nothing but a page number. */
  static boolean isPlain(PrintedNumber number) {
    return number.trust() >= PLAIN;
  }

  private static List<PrintedNumber> candidates(Side side) {
    List<PrintedNumber> candidates = new ArrayList<>(side.numbers());
    candidates.removeIf(n -> n.trust() < POSSIBLE || Math.max(n.page(), n.of()) > LONGEST_COUNT);
    return candidates;
  }

  /** OCR reads a lone digit in many a punch hole, so there it takes a run of three. */
  private boolean isTrusted(PrintedNumber number, boolean scanned) {
    Set<Integer> fellows = fellows(number);
    if (isPlain(number)) {
      return !scanned || !fellows.isEmpty() || Math.max(number.page(), number.of()) <= SHORT_COUNT;
    }
    if (number.of() > 0) {
      return !fellows.isEmpty();
    }
    boolean adjacent = fellows.contains(number.page() - 1) || fellows.contains(number.page() + 1);
    return adjacent && fellows.size() >= (scanned ? 2 : 1);
  }

  /** The other numbers of its count that stand at its height on some page. */
  private Set<Integer> fellows(PrintedNumber number) {
    Set<Integer> fellows = new HashSet<>();
    int reach = number.of() == 0 ? 2 : 0;
    for (int band = -1; band <= 1; band++) {
      for (int step = -reach; step <= reach; step++) {
        seen.getOrDefault(placeOf(number, step, band), Set.of()).stream()
            .limit(3)
            .forEach(fellows::add);
      }
    }
    fellows.remove(number.page());
    return fellows;
  }

  private static Place placeOf(PrintedNumber number, int step, int band) {
    int page = number.of() == 0 ? number.page() + step : 0;
    return new Place(number.of(), page, (int) (number.y() * BANDS) + band);
  }
}
