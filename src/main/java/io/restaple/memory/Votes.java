package io.restaple.memory;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The remembered pages that speak for one answer. A lesson votes once, however long it is. */
final class Votes {
  /** The likeness that pages of different issuers hardly ever pass. */
  static final double STRANGER = 0.2;

  /** The likeness from which two pages are taken to be of one layout. */
  static final double FAMILIAR = 0.3;

  /** The likeness from which that is beyond doubt. */
  static final double SAME_FORM = 0.4;

  /** Many faint likenesses must not add up to a strong one. */
  private static final int COUNTED = 8;

  private record Vote(double weight, double likeness, Grade grade, Instant at) {}

  private final List<Vote> votes = new ArrayList<>();

  /**
   * How much a likeness counts: 0 for a stranger, 5 at 0.3, 90 at 0.5 and 4,000 at 0.8. It is so
   * steep that the nearest pages decide, and a shared letterhead does not.
   */
  static double pull(double likeness) {
    return likeness <= STRANGER ? 0 : Math.pow(odds(likeness) / odds(STRANGER), 3.5) - 1;
  }

  private static double odds(double likeness) {
    return likeness / (1.15 - likeness);
  }

  /** The share is what the page's surroundings leave of its vote. */
  void add(Lesson lesson, Grade grade, double likeness, double share) {
    double weight = pull(likeness) * grade.weight() * share;
    if (weight > 0) {
      votes.add(new Vote(weight, likeness, grade, lesson.taughtAt()));
    }
  }

  double weight() {
    return weightOf(grade -> true);
  }

  double weightOf(Predicate<Grade> wanted) {
    return votes.stream()
        .filter(vote -> wanted.test(vote.grade))
        .map(Vote::weight)
        .sorted(Comparator.reverseOrder())
        .limit(COUNTED)
        .mapToDouble(weight -> weight)
        .sum();
  }

  double nearest() {
    return votes.stream().mapToDouble(Vote::likeness).max().orElse(0);
  }

  /** The log odds of this answer against another; 0 if neither has a familiar page. */
  double against(Votes other) {
    double known =
        Math.min(
            1,
            Math.max(0, Math.max(nearest(), other.nearest()) - STRANGER) / (FAMILIAR - STRANGER));
    return known * Math.log((weight() + 1) / (other.weight() + 1));
  }

  /** Such as "6 first pages approved since March". There must be a vote. */
  String describe(String page, Instant now) {
    double least = 0.6 * nearest();
    List<Vote> close = votes.stream().filter(vote -> vote.likeness >= least).toList();
    List<Vote> byPeople = close.stream().filter(vote -> vote.grade != Grade.MODEL).toList();
    List<Vote> named = byPeople.isEmpty() ? close : byPeople;
    ZonedDateTime since =
        named.stream()
            .map(Vote::at)
            .min(Comparator.naturalOrder())
            .orElseThrow()
            .atZone(ZoneId.systemDefault());
    return (named.size() == 1 ? "a " + page : named.size() + " " + page + "s")
        + (byPeople.isEmpty() ? " that the model judged " : " approved ")
        + (named.size() == 1 ? "in " : "since ")
        + since.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH)
        + (since.plusMonths(11).toInstant().isBefore(now) ? " " + since.getYear() : "");
  }
}
