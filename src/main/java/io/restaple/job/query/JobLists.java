package io.restaple.job.query;

import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.delivery.Output;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/** Lists and searches jobs, newest first. */
public final class JobLists {
  /**
   * Which jobs are wanted; a null part matches all.
   *
   * @param search a part of the file name, or a whole job id
   */
  public record Filter(
      @Nullable JobStatus status,
      @Nullable String channel,
      @Nullable String search,
      @Nullable String submittedBy,
      TimeRange received) {}

  /** A job, its review if it has one, and where its documents were written. */
  public record Entry(Job job, @Nullable UUID reviewId, List<String> paths) {}

  record Reviewed(@Nested Job job, @Nullable UUID reviewId) {}

  private static final String ENTRIES =
      """
      SELECT j.*, r.id AS review_id FROM jobs j LEFT JOIN reviews r ON r.job_id = j.id
      WHERE j.id IN (<ids>) ORDER BY j.created_at DESC, j.id DESC
      """;
  private static final String PATHS =
      "SELECT * FROM outputs WHERE job_id IN (<ids>) AND is_document = 1 ORDER BY job_id, ordinal";

  private static final String OLDER =
      "(created_at, id) < (SELECT created_at, id FROM jobs WHERE id = ?)";

  private final Jdbi jdbi;
  private final String like;

  /** SQLite's LIKE ignores case as it is, and lowering each name would double a search's time. */
  public JobLists(Jdbi jdbi, boolean sqlite) {
    this.jdbi = jdbi;
    this.like = sqlite ? "LIKE" : "ILIKE";
  }

  public Optional<Entry> find(UUID id) {
    return jdbi.withHandle(h -> entries(h, List.of(id.toString()))).stream().findFirst();
  }

  public Listing<Entry> list(Filter filter, Paging window) {
    String search = filter.search();
    Conditions where = new Conditions();
    if (search != null && search.matches("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")) {
      where.and("id = ?", search);
    } else if (search != null) {
      String literal = search.replaceAll("[!%_]", "!$0");
      where.and("source_name " + like + " ? ESCAPE '!'", "%" + literal + "%");
    }
    // Hides the columns' own indexes from a search, which is three times faster in jobs_to_search.
    String equals = search == null ? " = ?" : " || '' = ?";
    where
        .and("status" + equals, filter.status())
        .and("channel" + equals, filter.channel())
        .and("submitted_by = ?", filter.submittedBy())
        .within("created_at", filter.received());
    return jdbi.withHandle(
        h -> {
          List<String> ids = where.ids(h, "jobs", false, window);
          long total;
          if (search == null || ids.isEmpty()) {
            total =
                ids.isEmpty() && window.offset() == 0 && window.limit() > 0
                    ? 0
                    : where.count(h, "jobs");
          } else {
            // A search counts on from where its page ended, and so reads each name only once.
            where.and(OLDER, ids.get(ids.size() - 1));
            total =
                (long) window.offset()
                    + ids.size()
                    + (ids.size() < window.limit() ? 0 : where.count(h, "jobs"));
          }
          return new Listing<>(entries(h, ids), total, window.limit(), window.offset());
        });
  }

  /** The channels that have jobs, deleted channels included; of one sender, or of all for null. */
  public List<String> channels(@Nullable String submittedBy) {
    Conditions where = new Conditions().and("submitted_by = ?", submittedBy);
    return jdbi.withHandle(
        h ->
            where
                .select(h, "SELECT DISTINCT channel FROM jobs", "ORDER BY channel")
                .mapTo(String.class)
                .list());
  }

  private static List<Entry> entries(Handle handle, List<String> ids) {
    if (ids.isEmpty()) {
      return List.of();
    }
    // Jobs are read first: the outputs of one that is seen to be finished are then all there.
    List<Reviewed> entries =
        handle.createQuery(ENTRIES).bindList("ids", ids).mapTo(Reviewed.class).list();
    Map<UUID, List<String>> paths =
        handle
            .createQuery(PATHS)
            .bindList("ids", ids)
            .mapTo(Output.class)
            .collect(
                Collectors.groupingBy(
                    Output::jobId, Collectors.mapping(Output::path, Collectors.toList())));
    return entries.stream()
        .map(e -> new Entry(e.job(), e.reviewId(), paths.getOrDefault(e.job().id(), List.of())))
        .toList();
  }
}
