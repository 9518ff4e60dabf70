package io.restaple.detect;

import io.restaple.batch.Verdict;
import io.restaple.detect.cue.Labelled;
import io.restaple.detect.cue.PageSummary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the backs of stationery in a duplex scan: even pages that are copies of each other, with
 * nothing filled in, and which no odd page is like. Such a page often has a title and an address,
 * and would pass for the start of a document.
 */
final class PrintedBacks {
  private static final int REACH = 8;
  private static final float SAME_FORM = 0.55f;

  private PrintedBacks() {}

  /**
   * For each page, how many other backs nearby it is a copy of; 0 for a page that is no back.
   *
   * @param plain the verdicts if no page is taken for a back
   */
  static int[] copies(List<PageSummary> pages, List<Verdict> plain) {
    int[] copies = new int[pages.size()];
    boolean[] endsOne = new boolean[pages.size()];
    for (int i = copies.length - 1; i > 0; i--) {
      if (isBack(pages, i) && !hasOwnValues(pages.get(i))) {
        List<Integer> twins = twins(pages, i);
        boolean ends = i + 1 == copies.length || plain.get(i + 1).starts();
        endsOne[i] = ends || twins.stream().anyMatch(other -> endsOne[other]);
        copies[i] = twins.size();
      }
    }
    // What is never followed by a new document is the first page of a form, not a back.
    Arrays.setAll(copies, i -> endsOne[i] ? copies[i] : 0);
    return copies;
  }

  /** None if any front nearby is the same form, however it was filled in or read. */
  private static List<Integer> twins(List<PageSummary> pages, int index) {
    PageSummary page = pages.get(index);
    List<Integer> twins = new ArrayList<>();
    int last = Math.min(pages.size() - 1, index + REACH);
    for (int other = Math.max(0, index - REACH); other <= last; other++) {
      if (!isBack(pages, other) && page.likeness(pages.get(other)) > SAME_FORM) {
        return List.of();
      }
      if (other != index && page.isCopyOf(pages.get(other))) {
        twins.add(other);
      }
    }
    return twins;
  }

  private static boolean isBack(List<PageSummary> pages, int index) {
    int number = pages.get(index).number();
    return index > 0 && number % 2 == 0 && pages.get(index - 1).number() == number - 1;
  }

  /** A page that is numbered or names someone was printed for its document, not before it. */
  private static boolean hasOwnValues(PageSummary page) {
    return page.numbers().stream().anyMatch(number -> number.trust() >= 0.7f)
        || page.labels().stream().anyMatch(label -> label.kind() != Labelled.Kind.OTHER);
  }
}
