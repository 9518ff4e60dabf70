package io.restaple.batch;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A partition of a batch: every page is in exactly one document or is listed as removed. No other
 * kind of split can be constructed, whether a machine or a person made it.
 */
public record Split(int pageCount, List<Document> documents, List<RemovedPage> removed) {
  private static final Comparator<RemovedPage> BY_PAGE = Comparator.comparingInt(RemovedPage::page);

  /**
   * Checks the partition.
   *
   * @throws BadInputException naming the first page that would be lost or doubled
   */
  public Split {
    documents = documents.stream().sorted(Comparator.comparingInt(Document::firstPage)).toList();
    removed = removed.stream().sorted(BY_PAGE).toList();
    BitSet gone = new BitSet();
    for (RemovedPage page : removed) {
      requireInBatch(page.page(), pageCount);
      require(!gone.get(page.page()), "page %d is removed twice", page.page());
      gone.set(page.page());
    }
    int next = 1;
    for (Document document : documents) {
      int first = document.firstPage();
      int last = document.lastPage();
      requireInBatch(first, pageCount);
      requireInBatch(last, pageCount);
      require(first <= last, "the document at page %d ends before it starts", first);
      require(first >= next, "page %d is in two documents", first);
      requireRemoved(gone, next, first);
      require(gone.nextClearBit(first) <= last, "the document at page %d has no page left", first);
      next = last + 1;
    }
    requireRemoved(gone, next, pageCount + 1);
  }

  /** The pages that go into a document's file. */
  public List<Integer> pagesOf(Document document) {
    return IntStream.rangeClosed(document.firstPage(), document.lastPage())
        .filter(page -> Collections.binarySearch(removed, new RemovedPage(page, ""), BY_PAGE) < 0)
        .boxed()
        .toList();
  }

  public Split withDocuments(List<Document> others) {
    return new Split(pageCount, others, removed);
  }

  private static void requireRemoved(BitSet gone, int from, int before) {
    int kept = gone.nextClearBit(from);
    require(kept >= before, "page %d is in no document and is not marked as removed", kept);
  }

  private static void requireInBatch(int page, int pageCount) {
    require(page >= 1 && page <= pageCount, "the batch has no page %d", page);
  }

  private static void require(boolean holds, String problem, int page) {
    if (!holds) {
      throw new BadInputException(problem.replace("%d", Integer.toString(page)));
    }
  }
}
