package io.restaple.batch;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One thing that a proposal may have got wrong, and how sure it is of it.
 *
 * @param page the page of a decision, or the one that a document opens with; 0 for a doubt about
 *     the whole stack
 * @param sureness the highest threshold at which nobody is asked
 */
public record Stake(Kind kind, int page, double sureness) {
  /** What is at stake. */
  public enum Kind {
    /** That a file has the right pages. */
    DOCUMENT,
    /** That a page is in the right place. Below the threshold, it is a question. */
    DECISION
  }

  /** Tells the stakes that one way to make files got wrong, given the right way. */
  public static Predicate<Stake> wrongIn(Split proposed, List<List<Integer>> right) {
    Set<List<Integer>> rightFiles = new HashSet<>(right);
    Set<Integer> wrongDocuments =
        proposed.documents().stream()
            .filter(each -> !rightFiles.contains(proposed.pagesOf(each)))
            .map(Document::opening)
            .collect(Collectors.toSet());
    Map<Integer, Integer> was = pagesBefore(proposed.files());
    Map<Integer, Integer> is = pagesBefore(right);
    return stake -> {
      if (stake.kind == Kind.DOCUMENT) {
        return wrongDocuments.contains(stake.page);
      }
      return stake.page == 0
          ? !was.equals(is)
          : !Objects.equals(was.get(stake.page), is.get(stake.page));
    };
  }

  /** For each page, the one before it in its file, or 0. */
  private static Map<Integer, Integer> pagesBefore(List<List<Integer>> files) {
    Map<Integer, Integer> before = new HashMap<>();
    for (List<Integer> file : files) {
      for (int i = 0; i < file.size(); i++) {
        before.put(file.get(i), i == 0 ? 0 : file.get(i - 1));
      }
    }
    return before;
  }
}
