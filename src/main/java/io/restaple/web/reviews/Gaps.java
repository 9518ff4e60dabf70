package io.restaple.web.reviews;

import io.restaple.batch.Doubt;
import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Verdict;
import io.restaple.detect.Grouping;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a reviewer is asked about: for each page, whether a file starts there. That differs from the
 * detector's verdict under trigger types, and where blank pages open a document.
 *
 * @param doubtful the indexes of the pages to look at: those whose decision is too unsure, the
 *     least sure first, and then those that another doubt names
 */
public record Gaps(List<PageResult> pages, List<Integer> doubtful, int leastSure) {
  /** Stands in for a threshold that sends every batch to review. */
  private static final double USUAL_THRESHOLD = 0.8;

  

  /** How many places a reviewer would be sent to. */
  public static int doubtsIn(Outcome proposed, SplitRules rules) {
    return of(proposed, rules).doubtful().size();
  }

  static Gaps of(Outcome proposed, SplitRules rules) {
    Set<Integer> starts =
        proposed.split().documents().stream().map(Document::opening).collect(Collectors.toSet());
    Set<Integer> removed =
        proposed.split().removed().stream().map(RemovedPage::page).collect(Collectors.toSet());
    int first = proposed.split().documents().stream().findFirst().map(Document::opening).orElse(1);
    Map<Integer, String> named = doubtsByPage(proposed);
    List<PageResult> pages = new ArrayList<>();
    for (Verdict verdict : proposed.verdicts()) {
      // The first file starts whatever its type.
      Set<String> triggers = verdict.page() == first ? Set.of() : rules.triggerTypes();
      pages.add(
          page(verdict, starts.contains(verdict.page()), triggers, named.get(verdict.page())));
    }
    List<PageResult> byDoubt =
        pages.stream()
            .filter(page -> !removed.contains(page.pageIndex() + 1))
            .sorted(Comparator.comparingDouble(PageResult::confidence))
            .toList();
    double set = rules.review().threshold();
    double threshold = set > 0 && set < 1 ? set : USUAL_THRESHOLD;
    Stream<Integer> unsure =
        byDoubt.stream()
            .filter(
                page ->
                    page.confidence() < threshold
                        || proposed.verdicts().get(page.pageIndex()).basis()
                            == Verdict.Basis.DISPUTED)
            .map(PageResult::pageIndex);
    List<Integer> doubtful =
        Stream.concat(unsure, named.keySet().stream().map(page -> page - 1)).distinct().toList();
    // The first page has no gap before it, so it is shown only if it is in doubt itself.
    int leastSure =
        byDoubt.stream()
            .map(PageResult::pageIndex)
            .filter(index -> index != first - 1)
            .findFirst()
            .orElse(first - 1);
    return new Gaps(pages, doubtful, leastSure);
  }

  /** A doubt of another kind, such as a missing field, belongs to the first page that it names. */
  private static Map<Integer, String> doubtsByPage(Outcome proposed) {
    Map<Integer, String> named = new TreeMap<>();
    for (Doubt doubt : proposed.doubts()) {
if (!doubt.pages().isEmpty()) { named.merge(doubt.pages().get(0), doubt.sentence(), (one, other) -> one + "; " + other); } }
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
