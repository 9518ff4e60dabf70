package io.restaple.detect.order;

import io.restaple.batch.Doubt;
import java.util.List;
import java.util.Map;

/**
 * What was found wrong with a stack, and the stack put right.
 *
 * @param sides every page once, in the order in which they should be read
 * @param cuts what the mending says of some pages, by their numbers in the file
 * @param doubts none if the stack is in order
 */
public record Mending(List<Side> sides, Map<Integer, Cut> cuts, List<Doubt> doubts) {

  /** Whether a document starts at a page. */
  public record Cut(boolean starts, String reason) {}
}
