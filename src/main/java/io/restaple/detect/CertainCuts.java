package io.restaple.detect;

import io.restaple.batch.Bookmark;
import io.restaple.batch.CutRules;
import io.restaple.batch.CutRules.BetweenMarks;
import io.restaple.batch.CutRules.KnownLayout;
import io.restaple.batch.Doubt;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.PageOrder;
import io.restaple.batch.Pages;
import io.restaple.batch.RemovedPage;
import io.restaple.detect.text.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The decisions that a channel's rules make, whatever the pages say. Separators, stickers and
 * bookmarks divide the batch into stretches; a known layout or a fixed length then divides each
 * stretch.
 */
final class CertainCuts {

  /**
   * What a rule says of one page.
   *
   * @param objection why a review is asked for if the page seems a first page; null if none is
   * @param objectsFrom how sure the detector must be of a first page for that
   */
  record Ruling(
      boolean starts,
      String reason,
      @Nullable String type,
      @Nullable String objection,
      double objectsFrom) {
    Ruling(boolean starts, String reason, @Nullable String type, @Nullable String objection) {
      this(starts, reason, type, objection, OVERRULED);
    }
  }

  /** Above this, a cut that a rule forbids is worth a person's look. */
  private static final double OVERRULED = 0.95;

  private final Pages pages;
  private final CutRules rules;
  private final List<Mark> marks;
  private final @Nullable String whole;
  private final Set<Integer> bookmarked;
  private final Map<Integer, Ruling> rulings = new HashMap<>();
  private final Map<Integer, String> removed = new TreeMap<>();
  private final List<Doubt> doubts = new ArrayList<>();

  /** Takes a mark for each page. */
  CertainCuts(OpenBatch open, List<Mark> found) {
    pages = open.pages();
    rules = open.batch().rules().cuts();
    whole = whyWhole(pages);
    bookmarked = bookmarked(pages, rules);
    marks = withBlankSeparators(withOtherSides(found));
    if (marks.stream().noneMatch(Mark::isContent)) {
      return; // removing every page would leave nothing to look at
    }
    for (int page = 1; page <= marks.size(); page++) {
      if (mark(page) == Mark.SEPARATOR) {
        removed.put(page, RemovedPage.SEPARATOR);
      } else if (mark(page) == Mark.BLANK && open.batch().rules().write().removeBlankPages()) {
        removed.put(page, RemovedPage.BLANK);
      }
    }
    List<Stretch> stretches = stretches();
    boolean marked = stretches.size() > 1 || marks.contains(Mark.STICKER);
    stretches.forEach(stretch -> divide(stretch, marked));
    if (rules.twoSided()) {
      joinBacks();
    }
  }

  /** The pages at which the rules cut for a bookmark. */
  static Set<Integer> bookmarked(Pages pages, CutRules rules) {
    return rules.bookmarks()
        ? pages.bookmarks().stream().map(Bookmark::page).collect(Collectors.toSet())
        : Set.of();
  }

  /**
   * An odd number of pages suggests that the scanner dropped one, after which fronts would pass for
   * backs. Then every cut that is overruled is asked about.
   */
  private void joinBacks() {
    boolean even = marks.size() % 2 == 0 || rules.pageOrder() == PageOrder.DUPLEX;
    Ruling back =
        new Ruling(
            false,
            "the back of a sheet",
            null,
            even
                ? "it is the back of a sheet"
                : "it counts as the back of a sheet, in a batch with an odd number of pages",
            even ? OVERRULED : 0);
    for (int page = 2; page <= marks.size(); page += 2) {
      if (Sheets.isBack(pages, page) && mark(page - 1).isContent()) {
        rulings.putIfAbsent(page, back);
      }
    }
  }

  @Nullable Ruling on(int page) {
    return rulings.get(page);
  }

  Mark mark(int page) {
    return marks.get(page - 1);
  }

  List<RemovedPage> removed() {
    return removed.entrySet().stream().map(e -> new RemovedPage(e.getKey(), e.getValue())).toList();
  }

  List<Doubt> doubts() {
    return doubts;
  }

  private record Stretch(int first, int last) {}

  /** Only those with something on them. */
  private List<Stretch> stretches() {
    List<Stretch> stretches = new ArrayList<>();
    int first = 1;
    for (int page = 1; page <= marks.size() + 1; page++) {
      Mark mark = page > marks.size() ? Mark.SEPARATOR : mark(page);
      if (mark == Mark.SEPARATOR || mark == Mark.STICKER || bookmarked.contains(page)) {
        if (firstContent(first, page - 1) > 0) {
          stretches.add(new Stretch(first, page - 1));
        }
        first = mark == Mark.SEPARATOR ? page + 1 : page;
      }
    }
    return stretches;
  }

  private void divide(Stretch stretch, boolean marked) {
    int first = firstContent(stretch.first(), stretch.last());
    int count = stretch.last() - stretch.first() + 1;
    int length = rules.pagesPerDocument();
    KnownLayout layout = layoutOf(stretch);
    if (layout != null) {
      for (KnownLayout.Part part : layout.parts()) {
        int offset = stretch.first() - 1;
        String reason = "known layout " + layout.name();
        fix(offset + part.firstPage(), offset + part.lastPage(), reason, part.type());
      }
    } else if (length > 0) {
      String reason = "every document has " + length + (length == 1 ? " page" : " pages");
      for (int page = stretch.first(); page <= stretch.last(); page += length) {
        fix(page, Math.min(stretch.last(), page + length - 1), reason, null);
      }
      if (count % length != 0) {
        doubts.add(
            new Doubt(
                Doubt.Kind.UNEVEN_LENGTH,
                IntStream.rangeClosed(stretch.first(), stretch.last())
                    .mapToObj(pages::scanned)
                    .toList(),
                "pages %d to %d do not divide into documents of %d pages"
                    .formatted(
                        pages.scanned(stretch.first()), pages.scanned(stretch.last()), length)));
      }
    } else {
      Ruling goesOn = continuation(marked);
      for (int page = first + 1; goesOn != null && page <= stretch.last(); page++) {
        rulings.put(page, goesOn);
      }
      if (bookmarked.contains(stretch.first())) {
        fix(stretch.first(), first, "has a bookmark", null);
      } else {
        String reason =
            mark(first) == Mark.STICKER
                ? "has a barcode sticker"
                : stretch.first() > 1 ? "follows a separator sheet" : "first page of the batch";
        rulings.put(first, new Ruling(true, reason, null, null));
      }
    }
  }

  /** What holds for the later pages of a stretch; null leaves them to the detector. */
  private @Nullable Ruling continuation(boolean marked) {
    if (marked) {
      boolean checked = rules.betweenMarks() == BetweenMarks.CHECK;
      String none = bookmarked.isEmpty() ? "no separator or sticker" : "no bookmark";
      return rules.betweenMarks() == BetweenMarks.DETECT
          ? null
          : new Ruling(false, none + " before it", null, checked ? none + " marks it" : null);
    }
    return whole == null ? null : new Ruling(false, whole, null, whole);
  }

  /** Whether the file was made as one document, and so is no stack that could be out of order. */
  boolean isOneByMaking() {
    return whole != null;
  }

  private static @Nullable String whyWhole(Pages pages) {
    if (pages.isSigned()) {
      return "the PDF is signed as a whole";
    }
    return pages.invoices().isEmpty() ? null : "the PDF is an electronic invoice";
  }

  /** A range of blank pages joins the document before; blanks that open a range stay in it. */
  private void fix(int first, int last, String reason, @Nullable String type) {
    if (firstContent(first, last) == 0) {
      return;
    }
    boolean starts = true;
    for (int page = first; page <= last; page++) {
      if (!removed.containsKey(page)) {
        rulings.put(page, new Ruling(starts, reason, type, null));
        starts = false;
      }
    }
  }

  private @Nullable KnownLayout layoutOf(Stretch stretch) {
    for (KnownLayout layout : rules.layouts()) {
      List<String> wanted = Tokens.keys(layout.text());
      if (layout.pageCount() == stretch.last() - stretch.first() + 1
          && IntStream.rangeClosed(stretch.first(), stretch.last())
              .mapToObj(page -> Tokens.keys(pages.whole(page).text()))
              .anyMatch(keys -> Collections.indexOfSubList(keys, wanted) >= 0)) {
        return layout;
      }
    }
    return null;
  }

  /** 0 if there is none. */
  private int firstContent(int first, int last) {
    return IntStream.rangeClosed(first, last)
        .filter(p -> mark(p).isContent())
        .findFirst()
        .orElse(0);
  }

  /**
   * A blank page behind a separator is its back. One before it is its front only if the whole batch
   * pairs up as sheets, since otherwise it may be the last page of a document.
   */
  private static List<Mark> withOtherSides(List<Mark> found) {
    boolean sheets =
        found.size() % 2 == 0
            && IntStream.range(0, found.size())
                .noneMatch(i -> found.get(i) == Mark.SEPARATOR && found.get(i ^ 1).isContent());
    List<Mark> marks = new ArrayList<>(found);
    for (int i = 0; i < found.size(); i++) {
      boolean behind = i > 0 && found.get(i - 1) == Mark.SEPARATOR;
      boolean before = sheets && found.get(i ^ 1) == Mark.SEPARATOR;
      if (found.get(i) == Mark.BLANK && (behind || before)) {
        marks.set(i, Mark.SEPARATOR);
      }
    }
    return marks;
  }

  /** Where both sides are scanned, only a sheet that is blank on both separates. */
  private List<Mark> withBlankSeparators(List<Mark> found) {
    int least = rules.blankSeparatorPages();
    List<Mark> marks = new ArrayList<>(found);
    int run = 0;
    for (int i = 0; least > 0 && i <= marks.size(); i++) {
      boolean used = rules.twoSided() && (i ^ 1) < found.size() && found.get(i ^ 1).isContent();
      if (i < marks.size() && marks.get(i) == Mark.BLANK && !used) {
        run++;
      } else {
        if (run >= least) {
          Collections.fill(marks.subList(i - run, i), Mark.SEPARATOR);
        }
        run = 0;
      }
    }
    return marks;
  }
}
