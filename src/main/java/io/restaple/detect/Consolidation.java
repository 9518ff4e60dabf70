package io.restaple.detect;

import io.restaple.batch.Judged;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.detect.Consolidated.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers pages into documents. Every verdict that a document starts is obeyed: neighbours of one
 * type are never merged.
 */
public final class Consolidation {

  public Consolidated consolidate(Judged judged) {
    Map<Integer, String> removed = new HashMap<>();
    judged.removed().forEach(page -> removed.put(page.page(), page.reason()));
    List<Part> parts = new ArrayList<>();
    // Pages that cannot start a document, yet follow a separator or open the batch: blank sheets.
    // They wait for the next document rather than make an empty one.
    List<Verdict> waiting = new ArrayList<>();
    boolean open = false;
    for (Verdict verdict : judged.verdicts()) {
      String removal = removed.get(verdict.page());
      if (removal != null) {
        open &= !verdict.starts() && !removal.equals(RemovedPage.SEPARATOR);
      } else if (open && !verdict.starts() && !isBlankFrontOfFirstPage(judged, verdict.page())) {
        extend(parts, verdict.page());
      } else if (!verdict.starts() && verdict.basis() == Basis.CERTAIN) {
        waiting.add(verdict);
      } else {
        int first = waiting.isEmpty() ? verdict.page() : waiting.get(0).page();
        parts.add(new Part(first, verdict.page(), verdict));
        waiting.clear();
        open = true;
      }
    }
    if (!waiting.isEmpty()) {
      if (parts.isEmpty()) {
        parts.add(new Part(waiting.get(0).page(), waiting.get(0).page(), waiting.get(0)));
      }
      extend(parts, waiting.get(waiting.size() - 1).page());
    }
    return new Consolidated(judged, parts);
  }

  /** A sheet that was fed the wrong way round still goes into one document. */
  private static boolean isBlankFrontOfFirstPage(Judged judged, int page) {
    return judged.batch().rules().cuts().twoSided()
        && Sheets.isBack(judged.pages(), page + 1)
        && judged.verdicts().get(page).starts()
        && judged.verdicts().get(page - 1).basis() == Basis.CERTAIN
        && judged.pages().glance(page).blank();
  }

  private static void extend(List<Part> parts, int page) {
    Part last = parts.get(parts.size() - 1);
    parts.set(parts.size() - 1, new Part(last.firstPage(), page, last.opening()));
  }
}
