package io.restaple.memory;

import io.restaple.batch.TypeGuess;
import io.restaple.job.task.LearningTasks;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** A channel's layouts as people see them: to list, to name and to forget. */
public final class KnownLayouts {
  /**
   * One layout, with the type and issuer of its newest lesson that has them.
   *
   * @param pictureJob a job whose original is kept and has such a document at {@code picturePage}
   */
  public record Known(
      String id,
      String name,
      @Nullable String issuer,
      String type,
      int documents,
      int pages,
      int usualLength,
      Instant firstSeen,
      Instant lastSeen,
      @Nullable String pictureJob,
      int picturePage) {}

  /** A lesson without its fingerprints. */
  public record Row(
      String layoutId,
      @Nullable String name,
      String issuer,
      String documentType,
      int pageCount,
      int keptPages,
      long taughtAt,
      @Nullable String keptJob,
      int firstPage) {}

  private final Jdbi jdbi;

  public KnownLayouts(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** Those with the most documents come first. */
  public List<Known> of(String channel) {
    String sql =
        """
        SELECT l.layout_id, y.name, l.issuer, l.document_type, l.page_count, l.kept_pages,
          l.taught_at, j.id AS kept_job, l.first_page
        FROM lessons l JOIN layouts y ON y.id = l.layout_id
        LEFT JOIN jobs j ON j.id = l.job_id AND j.original_kept = 1
        WHERE l.channel = ? ORDER BY l.taught_at DESC, l.first_page
        """;
    return jdbi.withHandle(h -> h.select(sql, channel).mapTo(Row.class).list()).stream()
        .collect(Collectors.groupingBy(Row::layoutId, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(KnownLayouts::summed)
        .sorted(Comparator.comparingInt(Known::documents).reversed())
        .toList();
  }

  private static Known summed(List<Row> rows) {
    Row newest = rows.get(0);
    String issuer =
        rows.stream().map(Row::issuer).filter(name -> !name.isEmpty()).findFirst().orElse(null);
    String type =
        rows.stream()
            .map(Row::documentType)
            .filter(name -> !name.equals(TypeGuess.UNKNOWN))
            .findFirst()
            .orElse(TypeGuess.UNKNOWN);
    String name =
        newest.name != null
            ? newest.name
            : issuer != null ? issuer : "Unnamed " + type.replace('_', ' ');
    Row pictured = rows.stream().filter(row -> row.keptJob != null).findFirst().orElse(newest);
    return new Known(
        newest.layoutId,
        name,
        issuer,
        type,
        rows.size(),
        rows.stream().mapToInt(Row::keptPages).sum(),
        rows.stream().map(Row::pageCount).sorted().toList().get(rows.size() / 2),
        Instant.ofEpochMilli(rows.get(rows.size() - 1).taughtAt),
        Instant.ofEpochMilli(newest.taughtAt),
        pictured.keptJob,
        pictured.firstPage);
  }

  /** False if the channel has no such layout. */
  public boolean rename(String channel, UUID layout, String name) {
    return jdbi.withHandle(
            h ->
                h.execute(
                    "UPDATE layouts SET name = ? WHERE channel = ? AND id = ?",
                    name,
                    channel,
                    layout))
        > 0;
  }

  /** False if the channel has no such layout. */
  public boolean forget(String channel, UUID layout) {
    return jdbi.inTransaction(
        handle -> {
          MemoryStore.change(handle, channel);
          return handle.execute("DELETE FROM layouts WHERE channel = ? AND id = ?", channel, layout)
              > 0;
        });
  }

  /** Also drops the approvals that have yet to be learned. */
  public void forgetAll(String channel) {
    jdbi.useTransaction(
        handle -> {
          LearningTasks.cancel(handle, channel);
          MemoryStore.change(handle, channel);
          handle.execute("DELETE FROM layouts WHERE channel = ?", channel);
        });
  }
}
