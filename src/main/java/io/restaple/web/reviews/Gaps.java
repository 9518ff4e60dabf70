package io.restaple.web.reviews;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.detect.Grouping;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What a reviewer is asked about: for each page, whether a file starts there. That differs from the
 * detector's verdict under trigger types, and where blank pages open a document.
 *
 * @param doubtful the indexes of the pages whose decision is too unsure, the least sure first
 */
record Gaps(List<PageResult> pages, List<Integer> doubtful, int leastSure) {
  /** Stands in for a threshold that sends every batch to review. */
  private static final double USUAL_THRESHOLD = 0.8;

  static Gaps of(Outcome proposed, SplitRules rules) {
    Set<Integer> starts =
        proposed.split().documents().stream().map(Document::firstPage).collect(Collectors.toSet());
    Set<Integer> removed =
        proposed.split().removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    int first = starts.stream().min(Integer::compare).orElse(1);
    List<PageResult> pages =
        proposed.verdicts().stream()
            .map(
                v ->
                    page(
                        v,
                        starts.contains(v.page()),
                        v.page() == first ? Set.of() : rules.triggerTypes()))
            .toList();
    List<PageResult> byDoubt =
        pages.stream()
            .filter(page -> page.pageIndex() >= first && !removed.contains(page.pageIndex() + 1))
            .sorted(Comparator.comparingDouble(PageResult::confidence))
            .toList();
    double set = rules.review().threshold();
    double threshold = set > 0 && set < 1 ? set : USUAL_THRESHOLD;
    List<Integer> doubtful =
        byDoubt.stream()
            .filter(
                page ->
                    page.confidence() < threshold
                        || proposed.verdicts().get(page.pageIndex()).basis()
                            == Verdict.Basis.DISPUTED)
            .map(PageResult::pageIndex)
            .toList();
    return new Gaps(pages, doubtful, byDoubt.isEmpty() ? first - 1 : byDoubt.get(0).pageIndex());
  }

  private static PageResult page(Verdict verdict, boolean startsFile, Set<String> triggers) {
    String type = verdict.type().name();
    String reason = verdict.reason();
    if (verdict.starts() && !triggers.isEmpty()) {
      reason +=
          "; taken for "
              + type
              + ", which "
              + (triggers.contains(type) ? "starts a file" : "joins the file before");
    }
    return new PageResult(
        verdict.page() - 1, startsFile, type, Grouping.fileConfidence(verdict, triggers), reason);
  }
}
