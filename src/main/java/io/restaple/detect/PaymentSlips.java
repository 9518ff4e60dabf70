package io.restaple.detect;

import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.cue.PageSummary;
import java.util.List;

/**
 * Keeps a payment slip with its invoice. The slip has addresses and a heading and nothing runs on
 * into it, so by its cues it is a first page.
 */
final class PaymentSlips {
  private static final double SURE = 0.98;
  private static final double UNSURE = 0.6;

  /** As a payee's name has. */
  private static final int FEWEST_WORDS = 2;

  private PaymentSlips() {}

  /**
   * Sure only if the slip repeats words of the document before it, and no more of the next page: it
   * may lie before its invoice, or alone.
   *
   * @param earlier the verdicts on all pages before the slip
   */
  static Verdict joined(Verdict own, List<PageSummary> pages, List<Verdict> earlier) {
    int index = earlier.size();
    PageSummary slip = pages.get(index);
    int first = index - 1;
    while (!earlier.get(first).starts()) {
      first--;
    }
    int before =
        Math.max(
            slip.wordsSharedWith(pages.get(first)), slip.wordsSharedWith(pages.get(index - 1)));
    int after = index + 1 < pages.size() ? slip.wordsSharedWith(pages.get(index + 1)) : 0;
    if (!own.starts() && own.basis() == Basis.SEQUENCE) {
      return own;
    }
    boolean sure =
        before >= FEWEST_WORDS && before >= after && !pages.get(index - 1).isPaymentSlip();
    String reason =
        sure
            ? "a payment slip for the document before"
            : "a payment slip; but it may belong to another document";
    return new Verdict(own.page(), false, sure ? SURE : UNSURE, own.type(), reason, Basis.LOCAL);
  }
}
