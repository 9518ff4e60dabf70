package io.restaple.read;

import io.restaple.batch.CutRules;

/**
 * Which pages are searched for barcodes. A scan costs little; a page of text must first be drawn.
 */
enum BarcodeSearch {
  NONE,
  /** Scans, and pages of text that are empty enough to be a separator sheet. */
  SHEETS,
  EVERY_PAGE;

  static BarcodeSearch of(CutRules rules) {
    if (!rules.usesBarcodes()) {
      return NONE;
    }
    return SHEETS;
  }
}
