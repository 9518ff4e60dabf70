package io.restaple.detect.cue;

import java.util.Optional;

/**
 * Grounds on which a decision is never sure, whatever the weights add up to. Weights know only what
 * training showed them, and are as sure of a page that says nothing as of one that runs on.
 */
public enum Safeguard {
  OTHER_PERSON(false, "another person is named"),
  UNFAMILIAR(false, "the page is unlike those that the detector knows"),
  OTHER_PAPER(false, "the paper changes"),
  SAME_FORM(false, "it may be another copy of the same form"),
  LIKE_FIRST_PAGE(false, "it is headed as the first page before it is"),
  UNLINKED(false, "nothing ties it to the page before"),
  SECOND_COPY(true, "it may be a second copy of the page before"),
  AFTER_SCRAP(true, "the page before has too little on it to tell where it belongs");

  private final boolean ofCut;
  private final String reason;

  Safeguard(boolean ofCut, String reason) {
    this.ofCut = ofCut;
    this.reason = reason;
  }

  /** The first that applies to a decision on the gap before the page at this index. */
  public static Optional<Safeguard> against(Evidence evidence, int index, boolean cut) {
    for (Safeguard each : values()) {
      if (each.ofCut == cut
          && each.applies(
              evidence.gap(index), evidence.pages().get(index - 1), evidence.pages().get(index))) {
        return Optional.of(each);
      }
    }
    return Optional.empty();
  }

  public String reason() {
    return reason;
  }

  private boolean applies(Gap gap, PageSummary before, PageSummary page) {
    boolean counted = gap.get(ofCut ? Cue.NUMBERS_SAY_CUT : Cue.NUMBERS_SAY_JOIN) >= 0.7f;
    return switch (this) {
      // A print run of many people's records may be numbered straight through.
      case OTHER_PERSON -> namesAnotherPerson(gap);
      case UNFAMILIAR ->
          !counted && gap.get(Cue.FAMILIAR) < 0.4f && runsOn(gap, before, page) < 0.7f;
      case OTHER_PAPER -> !counted && gap.get(Cue.PAPER_CHANGES) > 0;
      case SAME_FORM ->
          gap.get(Cue.LINES_KEPT) > 0.3f
              && gap.get(Cue.FIRST_BY_TERMS) > 0
              && runsOn(gap, before, page) < 0.5f;
      case LIKE_FIRST_PAGE -> !counted && repeatsFirstPage(gap, before, page);
      case UNLINKED -> Math.max(runsOn(gap, before, page), looksRelated(gap)) < 0.45f;
      case SECOND_COPY -> isSecondCopy(gap);
      case AFTER_SCRAP -> !counted && isScrap(before) && gap.get(Cue.AFTER_EARLIER_COUNT) < 0.7f;
    };
  }

  public static boolean namesAnotherPerson(Gap gap) {
    return gap.get(Cue.PERSON_CHANGED) > 0.6f && gap.get(Cue.ITEMS_COUNT_ON) == 0;
  }

  private static boolean isSecondCopy(Gap gap) {
    return gap.get(Cue.SAME_TEXT) > 0.55f
        && gap.get(Cue.LINES_KEPT) > 0.2f
        && gap.get(Cue.BEFORE_FIRST_BY_TERMS) > 0
        && gap.get(Cue.LINES_REFILLED)
                + gap.get(Cue.LABELS_CHANGED)
                + gap.get(Cue.ENTRIES_CHANGED)
                + gap.get(Cue.VALUES_REPLACED)
                + gap.get(Cue.DATES_REPLACED)
            == 0;
  }

  /**
   * Words that come again are no link where the whole head does, with no value kept. A head that a
   * later page before it has too is a running one.
   */
  private static boolean repeatsFirstPage(Gap gap, PageSummary before, PageSummary page) {
    return gap.get(Cue.LIKE_OWN_FIRST_PAGE) > 0.58f
        && (gap.get(Cue.PAGE_BEFORE_STARTS) >= 0.5f || page.likeness(before) < 0.5f)
        && gap.get(Cue.FIRST_BY_TERMS) > -0.3f
        && most(
                gap.get(Cue.KEPT_SINCE_FIRST_PAGE),
                gap.get(Cue.ITEMS_COUNT_ON),
                page.trait(Trait.CONTINUED),
                page.trait(Trait.STARTS_MID_SENTENCE),
                before.trait(Trait.TO_BE_CONTINUED))
            < 0.3f;
  }

  private static boolean isScrap(PageSummary page) {
    return page.trait(Trait.SCANNED) > 0
        && (page.trait(Trait.ROWS) < 0.06f || page.trait(Trait.LEGIBLE) < 0.3f);
  }

  /** The strongest sign that belongs to this one document, and not to its issuer's stationery. */
  private static float runsOn(Gap gap, PageSummary before, PageSummary page) {
    return most(
        gap.get(Cue.NUMBERS_SAY_JOIN),
        gap.get(Cue.DOCUMENT_NUMBER_KEPT),
        gap.get(Cue.PERSON_KEPT) * gap.get(Cue.COLUMNS_RUN_ON) * (1 - gap.get(Cue.LABELS_CHANGED)),
        gap.get(Cue.ITEMS_COUNT_ON),
        gap.get(Cue.TOP_ECHOES),
        gap.get(Cue.TOP_ECHOES_FIRST_PAGE),
        2 * gap.get(Cue.TOP_ECHOES_VALUE),
        page.trait(Trait.CONTINUED),
        page.trait(Trait.STARTS_MID_SENTENCE),
        before.trait(Trait.TO_BE_CONTINUED));
  }

  private static float looksRelated(Gap gap) {
    return most(
        1 - gap.get(Cue.NO_LINK),
        gap.get(Cue.PARAGRAPHS_AGREE),
        gap.get(Cue.COLUMNS_RUN_ON),
        gap.get(Cue.HOLES_SHARED),
        2 * gap.get(Cue.ENTRIES_KEPT),
        1.5f * gap.get(Cue.WORDS_SHARED),
        1 - 4 * gap.get(Cue.FONT_CHANGES));
  }

  private static float most(float... signs) {
    float most = 0;
    for (float sign : signs) {
      most = Math.max(most, sign);
    }
    return most;
  }
}
