package io.restaple.batch;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A partition of a batch: every page is in exactly one document or is listed as removed. No other
 * kind of split can be constructed, whether a machine or a person made it.
 *
 * @param documents in the order of their files
 */
public record Split(int pageCount, List<Document> documents, List<RemovedPage> removed) {
  private static final Comparator<RemovedPage> BY_PAGE = Comparator.comparingInt(RemovedPage::page);

  /**
   * Checks the partition.
   *
   * @throws BadInputException naming the first page that would be lost or doubled
   */
  public Split {
    documents = List.copyOf(documents);
    removed = removed.stream().sorted(BY_PAGE).toList();
    BitSet gone = new BitSet();
    for (RemovedPage page : removed) {
      requireInBatch(page.page(), pageCount);
      require(!gone.get(page.page()), "page %d is removed twice", page.page());
      gone.set(page.page());
    }
    BitSet placed = new BitSet();
    for (Document document : documents) {
      for (int page : document.pages()) {
        requireInBatch(page, pageCount);
        if (placed.get(page)) {
          boolean twice = Collections.frequency(document.pages(), page) > 1;
          throw new BadInputException(
              "page " + page + (twice ? " is twice in one document" : " is in two documents"));
        }
        placed.set(page);
      }
      require(
          !document.pages().stream().allMatch(gone::get),
          "the document at page %d has no page left",
          document.opening());
    }
    placed.or(gone);
    int lost = placed.nextClearBit(1);
    require(lost > pageCount, "page %d is in no document and is not marked as removed", lost);
  }

  /** The pages that go into a document's file, in order. */
  public List<Integer> pagesOf(Document document) {
    return document.pages().stream()
        .filter(page -> Collections.binarySearch(removed, new RemovedPage(page, ""), BY_PAGE) < 0)
        .toList();
  }

  /** The document whose file has exactly these pages. */
  public Optional<Document> documentOf(List<Integer> pages) {
    return documents.stream()
        .filter(each -> !pages.isEmpty() && each.pages().contains(pages.get(0)))
        .filter(each -> pagesOf(each).equals(pages))
        .findFirst();
  }

  /**
   * For each document, the removed pages that go with it: those among its pages, and those of no
   * document whose nearest lower page is its own. Pages below all documents go with the nearest.
   */
  public List<List<RemovedPage>> removedByDocument() {
    NavigableMap<Integer, Integer> owners = new TreeMap<>();
    List<List<RemovedPage>> all = new ArrayList<>();
    for (Document document : documents) {
      document.pages().forEach(page -> owners.put(page, all.size()));
      all.add(new ArrayList<>());
    }
    for (RemovedPage gone : removed) {
      Map.Entry<Integer, Integer> below = owners.floorEntry(gone.page());
      Map.Entry<Integer, Integer> owner = below == null ? owners.firstEntry() : below;
      if (owner != null) {
        all.get(owner.getValue()).add(gone);
      }
    }
    return all;
  }

  /**
   * Every page once, document by document. A removed page that holds no place in a document stands
   * after the one that it goes with; those that open a batch in scanned order stay in front.
   */
  public List<Integer> order() {
    Set<Integer> order = new LinkedHashSet<>();
    int lowest = documents.stream().mapToInt(Document::firstPage).min().orElse(pageCount + 1);
    if (documents.isEmpty() || documents.get(0).firstPage() == lowest) {
      IntStream.range(1, lowest).forEach(order::add);
    }
    List<List<RemovedPage>> beside = removedByDocument();
    for (int i = 0; i < documents.size(); i++) {
      order.addAll(documents.get(i).pages());
      beside.get(i).forEach(gone -> order.add(gone.page()));
    }
    return List.copyOf(order);
  }

  /** The nearest kept pages on both sides of these, as they were scanned and as they are split. */
  public Set<Integer> neighboursOf(Set<Integer> pages) {
    Set<Integer> gone = removed.stream().map(RemovedPage::page).collect(Collectors.toSet());
    Set<Integer> neighbours = new HashSet<>();
    for (List<Integer> row :
        List.of(order(), IntStream.rangeClosed(1, pageCount).boxed().toList())) {
      List<Integer> kept =
          row.stream().filter(page -> pages.contains(page) || !gone.contains(page)).toList();
      for (int i = 0; i < kept.size(); i++) {
        if (pages.contains(kept.get(i))) {
          neighbours.addAll(kept.subList(Math.max(0, i - 1), Math.min(kept.size(), i + 2)));
        }
      }
    }
    return neighbours;
  }

  /** The pages of each file. */
  public List<List<Integer>> files() {
    return documents.stream().map(this::pagesOf).toList();
  }

  /** Only these documents, with the pages of all others removed for a reason. */
  public Split keeping(List<Document> kept, String reason) {
    List<RemovedPage> all = new ArrayList<>(removed);
    documents.stream()
        .filter(each -> !kept.contains(each))
        .flatMap(each -> pagesOf(each).stream())
        .forEach(page -> all.add(new RemovedPage(page, reason)));
    return new Split(pageCount, kept, all);
  }

  /** Whether the documents, one after another, have their pages as they were scanned. */
  public boolean keepsScannedOrder() {
    List<Integer> pages = documents.stream().flatMap(each -> pagesOf(each).stream()).toList();
    return pages.equals(pages.stream().sorted().toList());
  }

  public Split withDocuments(List<Document> others) {
    return new Split(pageCount, others, removed);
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
