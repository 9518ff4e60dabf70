package io.restaple.detect.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the documents of the pages that a {@link NumberedStack} left loose, and links them there.
 * Links that the stack has already are kept, unless a loose page shows two of them to be crossed.
 */
final class LoosePageLinker {
  /** How many numbered pages to each side a loose page looks for its document. */
  private static final int REACH = 40;

  /** What a page's distance costs against its echo, so that it only settles ties. */
  private static final double DISTANCE = 0.002;

  /** By how much the echo must grow for two links to be uncrossed. */
  private static final double CLEARLY = 0.2;

  private record Match(NumberedPage earlier, NumberedPage later, double merit) {}

  private final List<NumberedPage> steps;
  private final List<Side> sides;
  private final Kinship kinship;
  private final Set<NumberedPage> copies = new HashSet<>();

  private LoosePageLinker(NumberedStack count, Kinship kinship) {
    this.steps = count.steps();
    this.sides = count.sides();
    this.kinship = kinship;
  }

  /** Changes the count's links, and returns the first step of each document. */
  static List<NumberedPage> tie(NumberedStack count, Kinship kinship) {
    LoosePageLinker threads = new LoosePageLinker(count, kinship);
    threads.doubtCovers();
    threads.findCopies();
    threads.linkLoose(true);
    threads.linkLoose(false);
    return count.steps().stream()
        .filter(step -> step.before == null && !threads.copies.contains(step))
        .toList();
  }

  /**
   * "2 of 3" may open after an unnumbered page, but not if that page names another document, nor if
   * a "1 of 3" nearby waits for it and is more like it.
   */
  private void doubtCovers() {
    for (int i = 0; i < steps.size(); i++) {
      NumberedPage step = steps.get(i);
      if (!step.opens || step.number.page() == 1 || step.number.of() == 0) {
        continue;
      }
      int from = i == 0 ? 0 : steps.get(i - 1).place + 1;
      List<Side> cover =
          sides.subList(Math.max(from, step.place - 2 * step.number.page()), step.place);
      if (step.side.marked() || cover.stream().anyMatch(Side::marked)) {
        continue;
      }
      double echo =
          cover.stream().mapToDouble(side -> kinship.echo(side, step.side)).max().orElse(0);
      step.hasForeignCover = cover.stream().allMatch(side -> kinship.areStrangers(side, step.side));
      step.opens =
          !cover.stream().allMatch(side -> !side.hasContent() || Kinship.differ(side, step.side))
              && around(i).stream()
                  .filter(rival -> rival.after == null && rival.number.of() > 0)
                  .filter(rival -> fits(rival, step, true))
                  .noneMatch(r -> step.hasForeignCover || kinship.echo(r.side, step.side) > echo);
    }
  }

  /** A whole document that is there twice is no fault of order: each gets its file. */
  private void findCopies() {
    Set<NumberedPage> troubled = new HashSet<>();
    for (NumberedPage head : steps) {
      List<NumberedPage> chain = head.before == null ? head.chain() : List.of();
      if (!chain.isEmpty()) {
        NumberedPage last = chain.get(chain.size() - 1);
        if (head.isLoose() || last.number.page() < last.number.of()) {
          troubled.addAll(chain);
        }
      }
    }
    for (int i = 0; i < steps.size() && !troubled.isEmpty(); i++) {
      NumberedPage step = steps.get(i);
      steps.subList(Math.max(0, i - REACH), i).stream()
          .filter(first -> troubled.contains(first) || troubled.contains(step))
          .filter(first -> isCopy(step, first))
          .findFirst()
          .ifPresent(first -> setAside(step, first));
    }
  }

  private boolean isCopy(NumberedPage step, NumberedPage first) {
    return !copies.contains(first)
        && first.stretch == step.stretch
        && first.number.page() == step.number.page()
        && first.number.of() == step.number.of()
        && kinship.same(first.side, step.side);
  }

  private void setAside(NumberedPage copy, NumberedPage first) {
    first.copies.add(copy);
    copies.add(copy);
    NumberedPage before = copy.before;
    NumberedPage after = copy.after;
    if (before != null) {
      before.after = null;
    }
    if (after != null) {
      after.before = null;
    }
    copy.before = null;
    copy.after = null;
  }

  /** The best matches go first, the lower numbers before the higher. */
  private void linkLoose(boolean consecutive) {
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      NumberedPage later = steps.get(i);
      if (later.isLoose() && !copies.contains(later)) {
        for (NumberedPage earlier : around(i)) {
          if (fits(earlier, later, consecutive)) {
            matches.add(new Match(earlier, later, merit(earlier, later)));
          }
        }
      }
    }
    matches.sort(
        Comparator.comparingInt((Match match) -> match.later().number.page())
            .thenComparingDouble(match -> -match.merit()));
    for (Match match : matches) {
      if (match.later().before == null && match.earlier().after == null) {
        match.earlier().link(match.later());
        uncross(match.earlier(), match.later());
      }
    }
    if (consecutive) {
      steps.stream().filter(step -> step.isLoose() && !copies.contains(step)).forEach(this::insert);
    }
  }

  private boolean fits(NumberedPage earlier, NumberedPage later, boolean consecutive) {
    return !copies.contains(earlier)
        && earlier.stretch == later.stretch
        && earlier.number.of() == later.number.of()
        && (earlier.number.page() + 1 == later.number.page()) == consecutive
        && earlier.admits(later)
        && (consecutive || maySkip(earlier, later))
        && isBorneOut(earlier, later);
  }

  /**
   * A scanned page is moved for its number only if something else agrees: the count plainly lacks
   * it, or it repeats that document's head and foot better than the page in its place does.
   */
  private boolean isBorneOut(NumberedPage earlier, NumberedPage later) {
    if (!later.side.isScanned() || later.place == earlier.place + 1) {
      return true;
    }
    Optional<Side> standIn =
        sides.subList(earlier.place + 1, sides.size()).stream()
            .filter(Side::hasContent)
            .findFirst()
            .filter(side -> steps.stream().noneMatch(step -> step.side.equals(side)))
            .filter(side -> side.opens() < 0.5);
    if (standIn.isEmpty() && earlier.number.of() > 0) {
      return true;
    }
    double rival = standIn.map(side -> kinship.echo(earlier.side, side)).orElse(0.0);
    return kinship.echo(earlier.side, later.side) > rival + CLEARLY;
  }

  /** Without a printed length, only the very next page can be known for a later one. */
  private boolean maySkip(NumberedPage earlier, NumberedPage later) {
    boolean counted = later.number.of() > 0;
    return (counted || later.place - earlier.place == 1)
        && kinship.overlap(earlier.side, later.side) > 0;
  }

  /** A loose page may have the number for which an unnumbered or blank page was taken. */
  private void insert(NumberedPage loose) {
    for (NumberedPage earlier : around(steps.indexOf(loose))) {
      NumberedPage later = earlier.after;
      if (later != null
          && loose.after == null
          && fits(earlier, loose, true)
          && loose.admits(later)) {
        earlier.link(loose);
        loose.link(later);
        return;
      }
    }
  }

  /** In A1 B1 A2 B2 the numbers link B1 to A2, and leave B2 to A1. */
  private void uncross(NumberedPage earlier, NumberedPage later) {
    for (NumberedPage rival : around(steps.indexOf(later))) {
      NumberedPage taken = rival.after;
      if (taken != null
          && taken != later
          && (rival.place - earlier.place) * (rival.place - later.place) < 0
          && fits(earlier, taken, true)
          && fits(rival, later, true)
          && merit(earlier, taken) + merit(rival, later)
              > merit(earlier, later) + merit(rival, taken) + CLEARLY) {
        earlier.link(taken);
        rival.link(later);
        return;
      }
    }
  }

  private double merit(NumberedPage earlier, NumberedPage later) {
    int skipped = later.number.page() - earlier.number.page() - 1;
    int apart = Math.abs(later.place - earlier.place - 1) + skipped;
    return kinship.echo(earlier.side, later.side) - DISTANCE * apart;
  }

  private List<NumberedPage> around(int index) {
    return steps.subList(Math.max(0, index - REACH), Math.min(steps.size(), index + REACH + 1));
  }
}
