package io.restaple.job.review;

import static java.util.stream.Collectors.toSet;

import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.Outcome;
import io.restaple.batch.PageRuns;
import io.restaple.batch.RemovedPage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says how a reviewer's split differs from the one that they started from. */
public final class Changes {
  private Changes() {}

  /** Whether a document of one split would be delivered just as one of another split was. */
  public static boolean isSame(Outcome before, Document was, Outcome after, Document is) {
    List<Integer> pages = before.split().pagesOf(was);
    return pages.equals(after.split().pagesOf(is))
        && was.type().equals(is.type())
        && correctedFields(was, is).isEmpty()
        && pages.stream().allMatch(page -> turn(before, after, page) == 0);
  }

  /** In plain words, page by page. */
  static List<String> between(Outcome proposed, Outcome adjusted) {
    Set<Integer> removedBefore = removed(proposed);
    Set<Integer> removedAfter = removed(adjusted);
    Map<Integer, Document> before = byOpening(proposed, removedAfter);
    Map<Integer, Document> after = byOpening(adjusted, removedBefore);
    List<String> changes = new ArrayList<>();
    for (int page = 1; page <= proposed.split().pageCount(); page++) {
      Document was = before.get(page);
      Document is = after.get(page);
      if (was != null && is != null) {
        compare(was, is, page, changes);
      } else if (is != null) {
        changes.add("added a cut before page " + page + " (" + is.type() + ")");
      } else if (was != null && !removedAfter.contains(page)) {
        changes.add("removed the cut before page " + page);
      }
      if (removedBefore.contains(page) != removedAfter.contains(page)) {
        changes.add((removedAfter.contains(page) ? "removed" : "restored") + " page " + page);
      }
      int turn = turn(proposed, adjusted, page);
      if (turn != 0) {
        changes.add("turned page " + page + " by " + turn + " degrees");
      }
    }
    if (!kept(adjusted, removedBefore).equals(kept(proposed, removedAfter))) {
      changes.add("put the pages in the order " + PageRuns.of(kept(adjusted, Set.of())));
    }
    return changes;
  }

  private static List<Integer> kept(Outcome outcome, Set<Integer> without) {
    return outcome.split().documents().stream()
        .flatMap(document -> outcome.split().pagesOf(document).stream())
        .filter(page -> !without.contains(page))
        .toList();
  }

  private static int turn(Outcome before, Outcome after, int page) {
    return Math.floorMod(
        after.turns().getOrDefault(page, 0) - before.turns().getOrDefault(page, 0), 360);
  }

  private static void compare(Document was, Document is, int page, List<String> changes) {
    String where = " at page " + page;
    if (!was.type().equals(is.type())) {
      changes.add("changed the type" + where + " from " + was.type() + " to " + is.type());
    }
    correctedFields(was, is).forEach(name -> changes.add("corrected " + name + where));
  }

  /** Only what a person typed counts, as the rest may be read a little differently each time. */
  private static List<String> correctedFields(Document was, Document is) {
    Map<String, Field> before = was.extraction().fields();
    Map<String, Field> after = is.extraction().fields();
    return Stream.concat(after.entrySet().stream(), before.entrySet().stream())
        .filter(field -> field.getValue().corrected())
        .map(Map.Entry::getKey)
        .distinct()
        .filter(name -> !contentOf(before.get(name)).equals(contentOf(after.get(name))))
        .toList();
  }

  private static List<Object> contentOf(@Nullable Field field) {
    return field == null ? List.of("", false) : List.of(field.value(), field.usable());
  }

  /**
   * By the first page that both splits keep, so that removing a page does not read as a new cut.
   */
  private static Map<Integer, Document> byOpening(Outcome outcome, Set<Integer> removedByOther) {
    Map<Integer, Document> documents = new HashMap<>();
    for (Document document : outcome.split().documents()) {
      List<Integer> pages = outcome.split().pagesOf(document);
      documents.put(
          pages.stream()
              .filter(page -> !removedByOther.contains(page))
              .findFirst()
              .orElse(pages.get(0)),
          document);
    }
    return documents;
  }

  private static Set<Integer> removed(Outcome outcome) {
    return outcome.split().removed().stream().map(RemovedPage::page).collect(toSet());
  }
}
