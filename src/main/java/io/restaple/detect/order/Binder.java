package io.restaple.detect.order;

import io.restaple.batch.Doubt;
import io.restaple.detect.order.Mending.Cut;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Gathers each numbered document where its first page lies, and says what was wrong with it. The
 * unnumbered pages that stand for its numbers go with it; all others stay where they are.
 */
final class Binder {
  private static final Cut FIRST = new Cut(true, "is numbered as a first page");

  private final NumberedStack count;
  private final List<Side> sides;
  private final Kinship kinship;
  private final BitSet numbered = new BitSet();
  private final Map<Integer, NumberedPage> steps = new HashMap<>();
  private final BitSet bound = new BitSet();
  private final Map<Integer, List<Integer>> piles = new TreeMap<>();
  private final Map<Integer, Cut> cuts = new HashMap<>();
  private final Map<Integer, String> queries = new HashMap<>();
  private final List<Doubt> doubts = new ArrayList<>();

  Binder(NumberedStack count, Kinship kinship) {
    this.count = count;
    this.sides = count.sides();
    this.kinship = kinship;
    count.steps().forEach(step -> numbered.set(step.place));
    count.steps().forEach(step -> steps.put(step.place, step));
  }

  Mending bind() {
    List<List<NumberedPage>> chains =
        LoosePageLinker.tie(count, kinship).stream().map(NumberedPage::chain).toList();
    for (List<NumberedPage> chain : chains) {
      int known = doubts.size();
      describe(chain);
      if (doubts.size() > known) {
        gather(chain);
      }
      findTrailer(chain);
    }
    for (int i = 1; i < chains.size(); i++) {
      keepApart(chains.get(i - 1), chains.get(i).get(0));
    }
    for (int place = bound.nextClearBit(0);
        place < sides.size();
        place = bound.nextClearBit(place + 1)) {
      piles.put(place, List.of(place));
    }
    List<Side> order = piles.values().stream().flatMap(List::stream).map(sides::get).toList();
    return new Mending(order, cuts, queries, doubts);
  }

  /** After a fault or a missing last page the detector is not left to doubt a "1 of 3". */
  private void keepApart(List<NumberedPage> chain, NumberedPage next) {
    NumberedPage last = chain.get(chain.size() - 1);
    boolean cutShort =
        last.number.page() < last.number.of() && Kinship.differ(last.side, next.side);
    if (next.number.page() == 1 && next.number.of() > 0 && (cutShort || !doubts.isEmpty())) {
      cuts.put(next.side.page(), FIRST);
    }
  }

  private void describe(List<NumberedPage> chain) {
    NumberedPage head = chain.get(0);
    if (head.isLoose() && (TrustedNumbers.isPlain(head.number) || head.number.of() > 0)) {
      if (lacksFirstPage(head)) {
        doubt(head + " has no first page before it; that is missing or lies elsewhere", head.side);
      } else {
        queries.put(head.side.page(), "its page number does not fit the pages before it");
      }
    } else if (head.hasForeignCover) {
      queries.put(
          head.side.page(),
          "numbered as a later page, but has little in common with the page before");
    }
    queryLastingChange(chain);
    for (NumberedPage step : chain) {
      step.copies.forEach(
          copy -> doubt(copy + " repeats page " + step.side.page(), copy.side, step.side));
      if (step.before != null) {
        describe(step.before, step);
      }
    }
    chain.stream()
        .filter(step -> step.before != null && isMisplaced(step.before, step))
        .findFirst()
        .ifPresent(
            step -> doubt(step + " is out of place, and was put with its document", step.side));
  }

  /** On a scan the number may be misread, or a fax machine's, so something else must agree. */
  private boolean lacksFirstPage(NumberedPage head) {
    int place = head.place - 1;
    while (place >= 0 && !sides.get(place).hasContent()) {
      place--;
    }
    NumberedPage before = steps.get(place);
    return !head.side.isScanned()
        || (before != null
            && before.number.page() == before.number.of()
            && !head.side.opensLetter())
        || (place >= 0 && Kinship.differ(sides.get(place), head.side))
        || ((place < 0 || head.after != null) && !head.side.opensLetter());
  }

  /**
   * The start of one document and the end of another can make one count. Then a label changes for
   * good, which on a scan takes two pages on each side to tell from a misreading.
   */
  private void queryLastingChange(List<NumberedPage> chain) {
    for (int i = 1; i < chain.size(); i++) {
      Side page = chain.get(i).side;
      List<NumberedPage> earlier = chain.subList(Math.max(0, i - 2), i);
      List<NumberedPage> later = chain.subList(i, Math.min(chain.size(), i + 2));
      if ((!page.isScanned() || earlier.size() + later.size() == 4)
          && haveOneLabel(earlier)
          && haveOneLabel(later)
          && earlier.stream()
              .allMatch(a -> later.stream().allMatch(b -> Kinship.differ(a.side, b.side)))) {
        queries.put(
            page.page(), "the page numbers run on, but it names another document or account");
      }
    }
  }

  private static boolean haveOneLabel(List<NumberedPage> few) {
    return !Kinship.differ(few.get(0).side, few.get(few.size() - 1).side);
  }

  private void doubt(String text, Side... about) {
    doubts.add(new Doubt(Doubt.Kind.PAGE_ORDER, Stream.of(about).map(Side::page).toList(), text));
  }

  private boolean isMisplaced(NumberedPage before, NumberedPage step) {
    return step.place < before.place || liesBetween(before, step);
  }

  /** A page after "3 of 3" that opens nothing and has nothing in common with that document. */
  private void findTrailer(List<NumberedPage> chain) {
    NumberedPage last = chain.get(chain.size() - 1);
    List<Integer> strays =
        last.number.page() == last.number.of() ? strays(last.place + 1, 0) : List.of();
    if (strays.size() != 1 || isCover(strays.get(0))) {
      return;
    }
    Side stray = sides.get(strays.get(0));
    if (stray.isBare()
        && chain.stream().allMatch(step -> kinship.areStrangers(step.side, stray))
        && !arePrintedBacks(strays)) {
      if (stray.isScanned()) {
        queries.put(stray.page(), "follows a complete count, but does not look like a first page");
      } else {
        doubt(
            "page %s follows %s, but neither belongs to that document nor looks like a first page"
                .formatted(stray.page(), last),
            stray,
            last.side);
      }
      cuts.put(stray.page(), new Cut(true, "is foreign to the document before"));
    }
  }

  /** Whether the next numbered page needs this one before it. */
  private boolean isCover(int place) {
    NumberedPage next = steps.get(numbered.nextSetBit(place));
    return next != null && next.number.page() > 1;
  }

  private void describe(NumberedPage before, NumberedPage step) {
    int skipped = step.number.page() - before.number.page() - 1;
    if (!isMisplaced(before, step) && count.surplus(before, step) > 0) {
      List<Integer> strays = strays(before.place + 1, skipped);
      if (!strays.isEmpty() && !arePrintedBacks(strays)) {
        Side stray = sides.get(strays.get(0));
        doubt(
            "page %s interrupts the numbering between %s and %s, and was put after that document"
                .formatted(stray.page(), before, step),
            stray,
            before.side,
            step.side);
      }
    }
    if (skipped > unnumberedFrom(before.place + 1).size()) {
      doubt(
          step + " follows " + before + ", so a page is missing between them",
          step.side,
          before.side);
    }
  }

  /** Whether a numbered page of another document does. */
  private boolean liesBetween(NumberedPage before, NumberedPage step) {
    BitSet between = numbered.get(before.place + 1, step.place);
    for (NumberedPage own = step; own != null; own = own.before) {
      own.copies.stream()
          .filter(copy -> copy.place > before.place)
          .forEach(copy -> between.clear(copy.place - before.place - 1));
    }
    return !between.isEmpty();
  }

  /** A back that is printed on every sheet comes again two pages on. */
  private boolean arePrintedBacks(List<Integer> strays) {
    int place = strays.get(0);
    return strays.size() == 1
        && List.of(place - 2, place + 2).stream()
            .filter(other -> other >= 0 && other < sides.size())
            .anyMatch(other -> kinship.same(sides.get(place), sides.get(other)));
  }

  /** The pages with content from here to the next numbered one, after so many that may stay. */
  private List<Integer> strays(int from, int room) {
    return unnumberedFrom(from).stream().filter(p -> sides.get(p).hasContent()).skip(room).toList();
  }

  private List<Integer> unnumberedFrom(int from) {
    List<Integer> places = new ArrayList<>();
    for (int p = from; p < sides.size() && !numbered.get(p) && !sides.get(p).marked(); p++) {
      places.add(p);
    }
    return places;
  }

  private void gather(List<NumberedPage> chain) {
    List<Integer> pile = new ArrayList<>(cover(chain.get(0)));
    pile.forEach(bound::set);
    for (NumberedPage step : chain) {
      int next = step.after == null ? step.number.page() + 1 : step.after.number.page();
      take(step, next - step.number.page() - 1, pile);
      step.copies.forEach(copy -> take(copy, 0, pile));
    }
    piles.put(pile.get(0), pile);
    for (int place : pile) {
      cuts.put(sides.get(place).page(), new Cut(false, "belongs here by its page number"));
    }
    NumberedPage head = chain.get(0);
    if (head.number.page() == 1 || (head.isLoose() && lacksFirstPage(head))) {
      cuts.put(
          head.side.page(), head.isLoose() ? new Cut(true, "its first page is missing") : FIRST);
    } else {
      cuts.remove(sides.get(pile.get(0)).page());
    }
  }

  /** The unnumbered pages with which a document begins. */
  private List<Integer> cover(NumberedPage head) {
    List<Integer> places = new ArrayList<>();
    int wanted = head.opens ? head.number.page() - 1 : 0;
    for (int p = head.place - 1;
        p >= 0 && wanted > 0 && isFree(p) && !sides.get(p + 1).marked();
        p--) {
      places.add(0, p);
      wanted--;
    }
    return places;
  }

  private boolean isFree(int place) {
    return !numbered.get(place) && !bound.get(place);
  }

  /** A numbered page, the blank ones behind it, and so many unnumbered ones. */
  private void take(NumberedPage step, int room, List<Integer> pile) {
    pile.add(step.place);
    bound.set(step.place);
    List<Integer> strays = strays(step.place + 1, room);
    boolean backs = !strays.isEmpty() && arePrintedBacks(strays);
    int end = strays.isEmpty() || backs ? sides.size() : strays.get(0);
    for (int place : unnumberedFrom(step.place + 1)) {
      if (place < end && isFree(place)) {
        pile.add(place);
        bound.set(place);
      }
    }
    if (end < sides.size() && step.after != null) {
      cuts.putIfAbsent(sides.get(end).page(), new Cut(true, "lay inside another document"));
    }
  }
}
