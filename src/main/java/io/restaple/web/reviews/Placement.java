package io.restaple.web.reviews;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Document;
import io.restaple.batch.Split;
import io.restaple.job.review.Review;
import io.restaple.web.http.Refusal;
import io.restaple.web.reviews.Correction.Range;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out which pages the boundaries of a correction mean.
 *
 * <p>A client may send back an answer, which has both a range and {@code pages}, and change only
 * the one that it knows. So {@code pages} count unless they are still those of a document that the
 * client was given. A client that knows only ranges cannot see an order, so it keeps the saved one.
 */
final class Placement {
  private final int count;
  private final List<Range> ranges;
  private final Map<List<Integer>, Document> givenByPages = new HashMap<>();
  private final Map<List<Integer>, Document> savedByRange = new HashMap<>();
  private final int[] savedPlace;
  private final boolean keepsEveryRange;

  Placement(Review review, List<Range> ranges) {
    Split saved = review.active().split();
    this.count = saved.pageCount();
    this.ranges = ranges;
    for (Split split : List.of(review.proposed().split(), saved)) {
      split.documents().forEach(document -> givenByPages.put(split.pagesOf(document), document));
    }
    saved.documents().forEach(document -> savedByRange.put(endsOf(document), document));
    savedPlace = new int[count + 1];
    List<Integer> order = saved.order();
    IntStream.range(0, count).forEach(place -> savedPlace[order.get(place)] = place);
    keepsEveryRange =
        ranges.size() == savedByRange.size()
            && ranges.stream().allMatch(r -> hasEnds(r) && savedByRange.containsKey(endsOf(r)));
  }

  /** Page numbers, in order. */
  List<Integer> pagesOf(Range range) {
    return listed(range).orElseGet(() -> spanned(range));
  }

  /** Lists of pages stand as they are sent; ranges may come in any order. */
  List<Document> inOrder(List<Document> documents) {
    return ranges.stream().allMatch(range -> listed(range).isPresent())
        ? documents
        : documents.stream()
            .sorted(Comparator.comparingInt(document -> savedPlace[document.opening()]))
            .toList();
  }

  private Optional<List<Integer>> listed(Range range) {
    List<@Nullable Integer> indexes = range.pages();
    if (indexes == null) {
      return Optional.empty();
    }
    if (indexes.isEmpty()) {
      throw Refusal.invalid("the pages of a boundary may not be empty");
    }
    List<Integer> pages =
        indexes.stream().map(index -> Correction.page(index, "each of pages", count)).toList();
    Document given = hasEnds(range) ? givenByPages.get(pages) : null;
    if (given == null) {
      return Optional.of(pages);
    }
    return endsOf(given).equals(endsOf(range)) ? Optional.of(given.pages()) : Optional.empty();
  }

  private List<Integer> spanned(Range range) {
    List<Integer> ends = endsOf(range);
    Document saved = savedByRange.get(ends);
    if (keepsEveryRange && saved != null) {
      return saved.pages();
    }
    if (ends.get(0) > ends.get(1)) {
      throw new BadInputException("the document at page " + ends.get(0) + " ends before it starts");
    }
    return IntStream.rangeClosed(ends.get(0), ends.get(1))
        .boxed()
        .sorted(Comparator.comparingInt(page -> savedPlace[page]))
        .toList();
  }

  private static boolean hasEnds(Range range) {
    return range.startPage() != null && range.endPage() != null;
  }

  private List<Integer> endsOf(Range range) {
    return List.of(
        Correction.page(range.startPage(), "start_page", count),
        Correction.page(range.endPage(), "end_page", count));
  }

  private static List<Integer> endsOf(Document document) {
    return List.of(document.firstPage(), document.lastPage());
  }
}
