package io.restaple.detect;

import io.restaple.batch.TypeGuess;
import io.restaple.detect.cue.Cue;
import io.restaple.detect.cue.Evidence;
import io.restaple.detect.cue.Gap;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.PrintedNumber;
import io.restaple.detect.cue.Safeguard;
import io.restaple.detect.cue.Trait;
import java.util.ArrayList;
import java.util.List;

/** Says in plain words which cues speak for a verdict and, if it is unsure, which against. */
final class Reasons {
  private static final double SURE = 0.9;

  private final Evidence evidence;
  private final int index;
  private final Gap gap;
  private final PageSummary before;
  private final PageSummary page;
  private final List<String> forCut = new ArrayList<>();
  private final List<String> forJoin = new ArrayList<>();

  Reasons(Evidence evidence, int index, TypeGuess type) {
    this.evidence = evidence;
    this.index = index;
    gap = evidence.gap(index);
    before = evidence.pages().get(index - 1);
    page = evidence.pages().get(index);
    PrintedNumber number = evidence.numbering().of(index);
    if (number != null && number.trust() >= 0.4f) {
      (number.page() == 1 ? forCut : forJoin).add("numbered " + number);
    } else {
      cut(gap.get(Cue.FIRST_BY_LATER_NUMBER) > 0.5, "the next pages' numbers count from here");
      join(gap.get(Cue.NUMBERS_SAY_JOIN) > 0.5, "the page numbers around it count through it");
    }
    signsOfCut(type);
    signsOfJoin();
  }

  String explain(boolean starts, double confidence) {
    List<String> own = starts ? forCut : forJoin;
    List<String> against = starts ? forJoin : forCut;
    String none = starts ? "looks like a first page" : "no clear sign of a new document";
    String reason =
        own.isEmpty() ? none : String.join("; ", own.subList(0, Math.min(2, own.size())));
    if (confidence >= SURE) {
      return reason;
    }
    return Safeguard.against(evidence, index, starts)
        .map(Safeguard::reason)
        .or(() -> against.stream().findFirst())
        .map(doubt -> reason + "; but " + doubt)
        .orElse(reason);
  }

  /** The most telling first. */
  private void signsOfCut(TypeGuess type) {
    cut(gap.get(Cue.DOCUMENT_NUMBER_CHANGED) > 0.6, "the document number changes");
    cut(gap.get(Cue.PERIOD_CHANGED) > 0.6, "the period changes");
    cut(gap.get(Cue.ACCOUNT_CHANGED) > 0.6, "the account number changes");
    cut(gap.get(Cue.PERSON_CHANGED) > 0.6, "the name changes");
    boolean titled = page.isTitled(type.name());
    String name =
        type.name().equals(TypeGuess.UNKNOWN) ? "" : " (" + type.name().replace('_', ' ') + ")";
    cut(titled, "has a title" + name);
    cut(page.trait(Trait.SALUTATION) > 0.5, "opens with a greeting");
    cut(
        page.trait(Trait.MEMO_LABELS) > 0.6 || page.messageHead().isPresent(),
        "has lines for To, From or Subject");
    cut(
        gap.get(Cue.FORM_REFILLED) > 0.4 || gap.get(Cue.LINES_REFILLED) > 0.35,
        "the same form with other entries");
    cut(gap.get(Cue.AFTER_EARLIER_COUNT) > 0.6, "the page count before it is complete");
    cut(page.trait(Trait.OPENING_BALANCE) > 0.5, "has an opening balance");
    cut(page.trait(Trait.ADDRESS) + page.trait(Trait.ADDRESSEE) >= 0.5, "has an address block");
    cut(gap.get(Cue.TWINS_START) > 0.5, "looks like other first pages in the batch");
    cut(!titled && page.trait(Trait.LARGE_HEADING) > 0.4, "has a large heading");
    cut(before.trait(Trait.CLOSING) > 0.6, "the page before ends with a signature or farewell");
    cut(
        before.trait(Trait.TOTAL) + before.trait(Trait.CLOSING_BALANCE) > 0.6,
        "the page before ends with a total");
    cut(
        gap.get(Cue.FONT_CHANGES) > 0.25 && gap.get(Cue.SAME_COLUMNS) < 0.5,
        "type and layout change");
  }

  private void signsOfJoin() {
    join(
        gap.get(Cue.DOCUMENT_NUMBER_KEPT) > 0.5 && gap.get(Cue.DOCUMENT_NUMBER_CHANGED) < 0.6,
        "the document number stays the same");
    join(page.trait(Trait.CONTINUED) > 0.5, "marked as continued");
    join(before.trait(Trait.TO_BE_CONTINUED) > 0.6, "the page before says that more follows");
    join(gap.get(Cue.PERIOD_KEPT) > 0.5, "the period stays the same");
    join(page.trait(Trait.STARTS_MID_SENTENCE) > 0.3, "starts in mid-sentence");
    join(gap.get(Cue.ITEMS_COUNT_ON) > 0.6, "numbered items count on");
    join(gap.get(Cue.HEAD_REPEATS) > 0.5, "the head repeats unchanged");
    join(gap.get(Cue.TOP_ECHOES) > 0.6, "its head repeats words from the page before");
    join(gap.get(Cue.HOLES_SHARED) > 0, "the punch holes match");
    join(page.trait(Trait.ANNEX_HEADING) > 0.6, "headed like terms or an appendix");
    join(page.trait(Trait.STARTS_WITH_TABLE) > 0.4, "starts with a table");
    join(page.trait(Trait.STARTS_WITH_PROSE) > 0.5, "starts with running text");
    join(gap.get(Cue.TWINS_START) < -0.5, "looks like other later pages in the batch");
    join(gap.get(Cue.RUNNING_LINE_ONLY) > 0.3, "the running head or footer repeats");
    join(page.trait(Trait.TITLE) < 0.2 && page.trait(Trait.ADDRESS) < 0.3, "no title or address");
  }

  private void cut(boolean seen, String reason) {
    if (seen) {
      forCut.add(reason);
    }
  }

  private void join(boolean seen, String reason) {
    if (seen) {
      forJoin.add(reason);
    }
  }
}
