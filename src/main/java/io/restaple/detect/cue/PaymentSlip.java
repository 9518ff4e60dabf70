package io.restaple.detect.cue;

import io.restaple.batch.Page;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.Theme;
import java.util.List;

/** Knows a page that holds a payment slip and next to nothing else. */
final class PaymentSlip {
  /** The share of a page's height that a slip takes at most; a QR-bill takes 105 mm of A4. */
  private static final float BAND = 0.42f;

  /** Room for a running head and foot. */
  private static final int OTHER_ROWS = 6;

  private static final int LONGEST_CAPTION = 6;

  /** A page this much wider than high was cut to the slip's size. */
  private static final float CROPPED = 1.6f;

  private PaymentSlip() {}

  static boolean fills(Page page, PageText text) {
    boolean marked =
        page.barcodes().stream().anyMatch(code -> code.matches("(?s)SPC\\r?\\n.*"))
            || text.rows().stream()
                .flatMap(List::stream)
                .anyMatch(line -> line.has(Theme.PAYMENT_SLIP) && line.length() <= LONGEST_CAPTION);
    return marked
        && (text.aspect() > CROPPED || text.rows().size() - mostRowsInBand(text) <= OTHER_ROWS);
  }

  private static int mostRowsInBand(PageText text) {
    int most = 0;
    int first = 0;
    for (int last = 0; last < text.rows().size(); last++) {
      while (text.top(last) - text.top(first) > BAND) {
        first++;
      }
      most = Math.max(most, last - first + 1);
    }
    return most;
  }
}
