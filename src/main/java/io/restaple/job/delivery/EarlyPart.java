package io.restaple.job.delivery;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jdbi.v3.core.mapper.reflect.JdbiConstructor;

/**
 * The documents of a proposal that went out ahead of its review. They belong to revision 1, which
 * an approval completes unless it changes one of them.
 *
 * @param documents none if the whole batch waited, or none of it
 */
public record EarlyPart(Outcome proposed, List<Document> documents) {
  /** The documents that open with these pages. */
  @JdbiConstructor
  public static EarlyPart of(Outcome proposed, @ColumnName("early") List<Integer> pages) {
    Set<Integer> openings = Set.copyOf(pages);
    return new EarlyPart(
        proposed,
        proposed.split().documents().stream()
            .filter(each -> openings.contains(each.opening()))
            .toList());
  }

  /** A job's early part, for as long as no whole delivery has been set aside for a revision. */
  public static Optional<EarlyPart> ofFirstDelivery(Handle handle, UUID job) {
    String sql =
        "SELECT proposed, early FROM outcomes WHERE job_id = ? AND early IS NOT NULL AND previous IS NULL";
    return handle.select(sql, job).mapTo(EarlyPart.class).findOne();
  }

  public boolean exists() {
    return !documents.isEmpty();
  }

  /** The pages of each file. */
  public List<List<Integer>> files() {
    return documents.stream().map(proposed.split()::pagesOf).toList();
  }

  /** The other documents, by their places in the proposal. */
  public Set<Integer> held() {
    Set<Integer> openings = documents.stream().map(Document::opening).collect(Collectors.toSet());
    List<Document> all = proposed.split().documents();
    return IntStream.range(0, all.size())
        .filter(i -> !openings.contains(all.get(i).opening()))
        .boxed()
        .collect(Collectors.toSet());
  }

  /** What stays of the proposal when the rest is rejected. */
  public Outcome alone() {
    return proposed.withSplit(proposed.split().keeping(documents, RemovedPage.REJECTED));
  }
}
