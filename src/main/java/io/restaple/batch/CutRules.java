package io.restaple.batch;

import java.util.List;

/**
 * How a channel's documents are told apart, beyond what the detector sees by itself.
 *
 * @param separatorCodes barcode values that mark a separator sheet
 */
public record CutRules(List<String> separatorCodes) {

  /** Whether pages must be searched for barcodes. */
  public boolean usesBarcodes() {
    return !separatorCodes.isEmpty();
  }
}
