package io.restaple.detect.order;

import io.restaple.detect.cue.Labelled;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.cue.PrintedNumber;
import io.restaple.detect.cue.Trait;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One scanned page, wherever it is put.
 *
 * @param page its number in the file
 * @param summary none for a blank page or a separator
 * @param marked whether it is a separator, or has a sticker or a bookmark; no page is moved past
 *     such a mark
 */
public record Side(int page, @Nullable PageSummary summary, boolean marked) {
  private static final List<Trait> OPENINGS =
      List.of(
          Trait.TITLE,
          Trait.ADDRESS,
          Trait.ADDRESSEE,
          Trait.SALUTATION,
          Trait.DATELINE,
          Trait.MEMO_LABELS,
          Trait.OPENING_BALANCE);
  private static final List<Trait> ENDINGS =
      List.of(Trait.TOTAL, Trait.CLOSING, Trait.CLOSING_BALANCE);

  boolean hasContent() {
    return summary != null;
  }

  boolean isBlank() {
    return summary == null && !marked;
  }

  /** Whether its words come from OCR, and so may be misread. */
  boolean isScanned() {
    return trait(Trait.SCANNED) > 0;
  }

  /** How much its head is that of a first page, from 0 to 1. */
  double opens() {
    return Math.min(1, OPENINGS.stream().mapToDouble(this::trait).sum() / 2);
  }

  /** How much it is a last page, from 0 to 1. */
  double closes() {
    return Math.min(1, ENDINGS.stream().mapToDouble(this::trait).sum());
  }

  /** Whether it opens as a letter or memo does. Forms and invoices may repeat their heads. */
  boolean opensLetter() {
    return opens() >= 0.5 && trait(Trait.DOCUMENT_NUMBER) == 0;
  }

  /** Whether it can be read, and has no sign of a first page or of an enclosure. */
  boolean isBare() {
    return summary != null
        && !summary.isPaymentSlip()
        && trait(Trait.LEGIBLE) > 0.5
        && opens() + trait(Trait.LARGE_HEADING) + trait(Trait.ANNEX_HEADING) < 0.25;
  }

  private float trait(Trait trait) {
    return summary == null ? 0 : summary.trait(trait);
  }

  List<PrintedNumber> numbers() {
    return summary == null ? List.of() : summary.numbers();
  }

  List<Labelled> labels() {
    return summary == null ? List.of() : summary.labels();
  }
}
