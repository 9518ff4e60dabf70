package io.restaple.job.query;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.restaple.job.review.Decision;
import java.io.IOException;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.Nested;
import org.jdbi.v3.core.mapper.reflect.ColumnName;
import org.jspecify.annotations.Nullable;

/** The record of who decided what, newest first. It outlives the jobs, and leaves drafts out. */
public final class DecisionLists {

  /** Which decisions are wanted; a null part matches all. */
  public record Filter(
      @Nullable String channel, @Nullable String by, @Nullable UUID job, TimeRange period) {}

  /** The channel and file are null where the job was cleared before the record kept them. */
  public record Entry(
      UUID jobId,
      UUID reviewId,
      @ColumnName("channel") @Nullable String channelName,
      @ColumnName("source_name") @Nullable String originalFilename,
      String kind,
      boolean jobKept,
      @JsonUnwrapped @Nested Decision decision) {}

  private static final String SELECT =
      "SELECT d.*, (SELECT COUNT(*) FROM jobs j WHERE j.id = d.job_id) AS job_kept FROM decisions d";
  private static final String NEWEST_FIRST = "ORDER BY decided_at DESC, review_id, ordinal DESC";

  private final Jdbi jdbi;

  public DecisionLists(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  public Listing<Entry> list(Filter filter, Paging window) {
    Conditions where = conditions(filter);
    String part = " LIMIT " + window.limit() + " OFFSET " + window.offset();
    return jdbi.withHandle(
        h ->
            new Listing<>(
                where.select(h, SELECT, NEWEST_FIRST + part).mapTo(Entry.class).list(),
                where.count(h, "decisions"),
                window.limit(),
                window.offset()));
  }

  /** Hands over every match. */
  public void each(Filter filter, Use use) throws IOException {
    jdbi.useHandle(
        h -> {
          for (Entry entry :
              conditions(filter).select(h, SELECT, NEWEST_FIRST).mapTo(Entry.class)) {
            use.with(entry);
          }
        });
  }

  /** Something done with each entry. */
  @FunctionalInterface
  public interface Use {
    void with(Entry entry) throws IOException;
  }

  private static Conditions conditions(Filter filter) {
    return new Conditions()
        .and("action <> 'adjusted'")
        .and("channel = ?", filter.channel())
        .and("decided_by = ?", filter.by())
        .and("job_id = ?", filter.job())
        .within("decided_at", filter.period());
  }
}
