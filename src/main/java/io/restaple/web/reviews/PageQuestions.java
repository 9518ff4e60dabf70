package io.restaple.web.reviews;

import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.detect.Grouping;
import io.restaple.detect.Stakes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer is asked about: for each page, whether a file starts there. That differs from the
 * detector's verdict under trigger types, and where blank pages open a document.
 *
 * @param doubtful the indexes of the pages to look at: those whose decision is too unsure, the
 *     least sure first, and then those that another doubt names
 */
record PageQuestions(List<PageResult> pages, List<Integer> doubtful, int leastSure) {

  static PageQuestions of(Outcome proposed, SplitRules rules) {
    Set<Integer> starts =
        proposed.split().documents().stream().map(Document::opening).collect(Collectors.toSet());
    Set<Integer> removed =
        proposed.split().removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    int first = proposed.split().documents().stream().findFirst().map(Document::opening).orElse(1);
    Map<Integer, String> named = doubtsByPage(proposed);
    List<PageResult> pages = new ArrayList<>();
    for (Verdict verdict : proposed.verdicts()) {
      Set<String> triggers = Stakes.triggersAt(verdict.page(), proposed, rules);
      pages.add(
          page(verdict, starts.contains(verdict.page()), triggers, named.get(verdict.page())));
    }
    List<PageResult> byDoubt =
        pages.stream()
            .filter(page -> !removed.contains(page.pageIndex() + 1))
            .sorted(Comparator.comparingDouble(PageResult::confidence))
            .toList();
    List<Integer> doubtful =
        Stakes.questions(proposed, rules).stream()
            .map(page -> page - 1)
            .sorted(
                Comparator.comparingDouble(
                    index -> Math.min(pages.get(index).confidence(), rules.review().asksBelow())))
            .toList();
    // The first page has no gap before it, so it is shown only if it is in doubt itself.
    int leastSure =
        byDoubt.stream()
            .map(PageResult::pageIndex)
            .filter(index -> index != first - 1)
            .findFirst()
            .orElse(first - 1);
    return new PageQuestions(pages, doubtful, leastSure);
  }

  /** A doubt of another kind, such as a missing field, belongs to the first page that it names. */
  private static Map<Integer, String> doubtsByPage(Outcome proposed) {
    Map<Integer, String> named = new TreeMap<>();
    for (Doubt doubt : proposed.doubts()) {
      if (!doubt.pages().isEmpty()) {
        named.merge(doubt.pages().get(0), doubt.sentence(), (one, other) -> one + "; " + other);
      }
    }
    return named;
  }

  private static PageResult page(
      Verdict verdict, boolean startsFile, Set<String> triggers, @Nullable String doubt) {
    String type = verdict.type().name();
    String reason = (doubt == null ? "" : doubt + "; ") + verdict.reason();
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
