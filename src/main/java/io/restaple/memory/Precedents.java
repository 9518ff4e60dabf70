package io.restaple.memory;

import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * What the memory says about one gap, and what that makes of the detector's verdict.
 *
 * <p>Three things speak: whether the page is like first pages or later ones, whether the page
 * before is like last pages, and whether documents that open like this one end at this length. A
 * later page counts only behind a page like the one that it followed, so that a form which an
 * office keeps with its letter is still a document when it comes alone.
 *
 * <p>Their log odds are added to the detector's, within limits that keep the memory from being sure
 * and wrong. The page before and the length can back a verdict or put it in doubt, but never make
 * its opposite sure. A sure verdict is turned only where somebody has deliberately decided such a
 * page. If both answers have precedents, nothing becomes surer. And nothing moves against the
 * verdict's bound.
 */
final class Precedents {
  static final double SUREST = 0.99;
  private static final double UNSURE = 0.6;

  // Log odds.
  private static final double MOST_BY_PAGE = 5;
  private static final double MOST_BY_SURROUNDINGS = 1.5;
  private static final double MOST_DOUBT_BY_SURROUNDINGS = 2;
  private static final double TURNS = 1.5;
  private static final double SURE = Math.log(4);
  private static final double MOST_AGAINST = 3;
  private static final double WORTH_TELLING = 0.3;

  /** A minority with this share of the votes keeps a question open. */
  private static final double CONTESTED = 0.2;

  private final Votes first = new Votes();
  private final Votes later = new Votes();
  private final Votes ending = new Votes();
  private final Votes goingOn = new Votes();
  private final double byLength;

  /** How like the surroundings of its best precedent those of a later page are. */
  private double fitsBehind;

  /** The opening is the first page of the document so far, which has this length. */
  Precedents(SeenPage opening, int length, SeenPage before, SeenPage page) {
    page.near().forEach(lesson -> voteOnPage(lesson, opening, before, page));
    before.near().forEach(lesson -> voteOnPageBefore(lesson, before));
    byLength = byLength(opening, length);
  }

  private void voteOnPage(Lesson lesson, SeenPage opening, SeenPage before, SeenPage page) {
    double asFirst = page.match(lesson, 0);
    double opensAlike = opening.likeness(lesson, 0);
    // A page that has the letterhead, yet is far less like a first page than the last one was, may
    // be a later page of a kind that has not come before.
    if (asFirst >= 0.6 * opensAlike) {
      first.add(lesson, lesson.pages().get(0).grade(), asFirst, 1);
    }
    int best = 0;
    double asLater = 0;
    for (int i = 1; i < lesson.pages().size(); i++) {
      double likeness = page.likeness(lesson, i);
      if (likeness > asLater) {
        best = i;
        asLater = likeness;
      }
    }
    if (best > 0) {
      double follows = Math.max(opensAlike, before.likeness(lesson, best - 1));
      fitsBehind = asLater > Votes.STRANGER ? Math.max(fitsBehind, follows) : fitsBehind;
      later.add(
          lesson, lesson.pages().get(best).grade(), asLater, within(follows / 0.15 - 1, 0, 1));
    }
  }

  private void voteOnPageBefore(Lesson lesson, SeenPage before) {
    int last = lesson.pages().size() - 1;
    ending.add(lesson, lesson.ending(), before.match(lesson, last), 1);
    IntStream.range(0, last)
        .boxed()
        .max(Comparator.comparingDouble(i -> before.likeness(lesson, i)))
        .ifPresent(
            i ->
                goingOn.add(lesson, lesson.pages().get(i + 1).grade(), before.match(lesson, i), 1));
  }

  private static double byLength(SeenPage opening, int length) {
    double[] alike =
        opening.near().stream().mapToDouble(lesson -> opening.match(lesson, 0)).toArray();
    double least = Math.max(Votes.FAMILIAR, 0.6 * Arrays.stream(alike).max().orElse(0));
    double ends = 0.5;
    double goesOn = 0.5;
    for (int i = 0; i < alike.length; i++) {
      Lesson lesson = opening.near().get(i);
      double weight = alike[i] < least ? 0 : Math.min(1, lesson.ending().weight());
      ends += lesson.length() == length ? weight : 0;
      goesOn += lesson.length() > length ? weight : 0;
    }
    return Math.log(ends / goesOn);
  }

  /**
   * The verdict in the light of these precedents.
   *
   * @param trained whether the detector was trained on the same approvals, so that where the two
   *     agree they are one witness and not two
   */
  Verdict weigh(Verdict own, boolean trained, Instant now) {
    // From here on, positive odds are for the detector's verdict.
    int sign = own.starts() ? 1 : -1;
    double byPage = sign * byPage();
    double remembered =
        byPage + within(sign * bySurroundings(), -MOST_DOUBT_BY_SURROUNDINGS, MOST_BY_SURROUNDINGS);
    if (isContested()) {
      return unmoved(own, "approvals of such pages disagree");
    }
    if (remembered < 0 && own.isBoundAsItIs()) {
      return unmoved(own, reason(!own.starts(), now));
    }
    double sureness = within(own.confidence(), 0.5, 0.999);
    double odds = Math.log(sureness / (1 - sureness));
    if (remembered <= -WORTH_TELLING) {
      return opposed(own, odds, byPage, remembered, reason(!own.starts(), now));
    }
    if (remembered < WORTH_TELLING || own.confidence() >= SUREST || own.isBoundOtherwise()) {
      return own;
    }
    return own.revised(
        own.starts(),
        Math.min(SUREST, confidenceOf(trained ? Math.max(odds, remembered) : odds + remembered)),
        reason(own.starts(), now) + "; " + own.reason(),
        own.basis() == Basis.LOCAL ? Basis.MEMORY : own.basis());
  }

  private double byPage() {
    return within(
        first.against(later),
        -Math.min(MOST_BY_PAGE, 1.3 * Math.log1p(Votes.pull(fitsBehind))),
        MOST_BY_PAGE);
  }

  private double bySurroundings() {
    return 0.45 * within(ending.against(goingOn), -4, 4) + 0.5 * byLength;
  }

  private Votes opposing(Verdict own) {
    return own.starts() ? later : first;
  }

  /** The verdict stands, but as a question if people have overruled its like. */
  private Verdict unmoved(Verdict own, String reason) {
    double overruled = opposing(own).weightOf(grade -> grade == Grade.OVERRULED);
    return overruled < CONTESTED * (first.weight() + later.weight() + 1)
        ? own
        : own.revised(
            own.starts(),
            Math.min(UNSURE, own.confidence()),
            reason + "; " + own.reason(),
            Basis.DISPUTED);
  }

  private Verdict opposed(
      Verdict own, double odds, double byPage, double remembered, String reason) {
    double sum = remembered + (remembered < -TURNS ? Math.min(odds, MOST_AGAINST) : odds);
    boolean isFaint =
        byPage >= 0 && Math.max(ending.nearest(), goingOn.nearest()) < Votes.SAME_FORM;
    if (sum >= 0 || isFaint) {
      return own.revised(
          own.starts(),
          Math.min(SUREST, confidenceOf(Math.max(0, sum))),
          own.reason() + "; but " + reason,
          Basis.MEMORY);
    }
    Votes votes = opposing(own);
    boolean mayBeSure =
        byPage <= -TURNS
            && (odds < SURE || votes.weightOf(Grade::isDeliberate) >= 0.1 * votes.weight());
    return own.revised(
        !own.starts(),
        Math.min(mayBeSure ? SUREST : UNSURE, confidenceOf(-sum)),
        reason,
        Basis.MEMORY);
  }

  private static double confidenceOf(double odds) {
    return Math.floor(1e4 / (1 + Math.exp(-odds))) / 1e4;
  }

  private boolean isContested() {
    double least = Math.min(first.weight(), later.weight());
    return least > Votes.pull(Votes.FAMILIAR)
        && least > CONTESTED * (first.weight() + later.weight());
  }

  private String reason(boolean starts, Instant now) {
    if (starts ? first.against(later) > WORTH_TELLING : later.against(first) > WORTH_TELLING) {
      return "like "
          + (starts ? first.describe("first page", now) : later.describe("later page", now));
    }
    if (starts ? ending.against(goingOn) > 0 : goingOn.against(ending) > 0) {
      return starts
          ? "the page before is like " + ending.describe("last page", now)
          : "the page before is like " + goingOn.describe("page", now) + ", which more followed";
    }
    return starts ? "such documents usually end here" : "such documents are usually longer";
  }

  private static double within(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
