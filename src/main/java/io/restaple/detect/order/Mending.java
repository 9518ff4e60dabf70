package io.restaple.detect.order;

import io.restaple.batch.Doubt;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import java.util.List;
import java.util.Map;

/**
 * What was found wrong with a stack, and the stack put right.
 *
 * @param sides every page once, in the order in which they should be read
 * @param cuts what the mending says of some pages, by their numbers in the file
 * @param queries by page, what is odd there, yet too little to cut or move anything for
 * @param doubts none if the stack is in order
 */
public record Mending(
    List<Side> sides, Map<Integer, Cut> cuts, Map<Integer, String> queries, List<Doubt> doubts) {

  private static final double UNSURE = 0.7;

  /** Whether a document starts at a page. */
  public record Cut(boolean starts, String reason) {}

  /** The detector's verdict on a page of the file, as the mending leaves it. */
  public Verdict applyTo(Verdict own, int page) {
    Cut cut = cuts.get(page);
    String query = queries.get(page);
    if (own.basis() == Basis.CERTAIN) {
      return own;
    }
    if (cut != null && cut.starts() != own.starts()) {
      Basis basis = query == null ? Basis.SEQUENCE : Basis.LOCAL;
      return new Verdict(own.page(), cut.starts(), UNSURE, own.type(), cut.reason(), basis);
    }
    return query == null || own.confidence() <= UNSURE
        ? own
        : new Verdict(own.page(), own.starts(), UNSURE, own.type(), query, Basis.LOCAL);
  }
}
