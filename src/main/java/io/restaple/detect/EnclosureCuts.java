package io.restaple.detect;

import io.restaple.batch.CutRules;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.cue.Enclosure;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.Trait;
import java.util.ArrayList;
import java.util.List;

/**
 * Follows a channel's rule for enclosures, as far as the pages show them: by a heading such as
 * "Enclosure 2", or by the note under a letter. Without either, nothing tells an enclosure from the
 * next document, and the verdict stands.
 */
final class EnclosureCuts {
  private static final double SURE = 0.9;
  private static final double UNSURE = 0.7;

  private final SplitRules rules;

  EnclosureCuts(SplitRules rules) {
    this.rules = rules;
  }

  /** Takes and gives a verdict for each page. */
  List<Verdict> applyTo(List<Verdict> verdicts, List<PageSummary> pages) {
    boolean keep = rules.cuts().enclosures() == CutRules.Enclosures.KEEP;
    List<Verdict> ruled = new ArrayList<>(verdicts);
    Enclosure note = null;
    List<String> heading = List.of();
    for (int i = 0; i < pages.size(); i++) {
      PageSummary page = pages.get(i);
      Verdict own = verdicts.get(i);
      if (i > 0 && !keep) {
        ruled.set(i, separated(own, pages.get(i - 1).enclosure(), heading, page));
      } else if (note != null
          && own.starts()
          && !opensMessage(page)
          && !rules.triggerTypes().contains(own.type().name())) {
        ruled.set(i, kept(own, note, page));
      }
      boolean starts = ruled.get(i).starts();
      note = page.enclosure().announced() ? page.enclosure() : starts ? null : note;
      heading =
          starts || !page.enclosure().heading().isEmpty() ? page.enclosure().heading() : heading;
    }
    return ruled;
  }

  private static boolean opensMessage(PageSummary page) {
    return page.enclosure().heading().isEmpty()
        && (page.trait(Trait.SALUTATION) > 0.5 || page.messageHead().isPresent());
  }

  /** A letter may have lost its enclosure, and lie before another paper of that name. */
  private static Verdict kept(Verdict own, Enclosure note, PageSummary page) {
    boolean headed = !page.enclosure().heading().isEmpty();
    if (!headed && !note.names(page)) {
      return own;
    }
    String reason = "an enclosure that the letter before it lists";
    return new Verdict(
        own.page(),
        false,
        headed && note.names(page) ? SURE : UNSURE,
        own.type(),
        reason,
        Basis.LOCAL);
  }

  /** A heading that every page of an enclosure repeats starts it only once. */
  private static Verdict separated(
      Verdict own, Enclosure before, List<String> lastHeading, PageSummary page) {
    List<String> heading = page.enclosure().heading();
    boolean headed = !heading.isEmpty() && !heading.equals(lastHeading);
    boolean counted = !own.starts() && own.basis() == Basis.SEQUENCE;
    if (page.isPaymentSlip() || !(headed || (before.announced() && !counted))) {
      return own;
    }
    double confidence = !counted && (headed || before.names(page)) ? SURE : UNSURE;
    String reason = headed ? "headed as an enclosure" : "the letter before it lists enclosures";
    return own.starts() && own.confidence() >= confidence
        ? own
        : new Verdict(own.page(), true, confidence, own.type(), reason, Basis.LOCAL);
  }
}
