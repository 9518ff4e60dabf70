package io.restaple.memory;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * The channels' memories in the database. Every change raises its channel's version, so a node asks
 * one row before each batch, and loads only the lessons that are new to it.
 */
public final class MemoryStore {
  static final int MOST_PAGES = 50_000;

  /** So that the commonest post does not push out what comes once a year. */
  static final int MOST_OF_A_LAYOUT = 100;

  private record Loaded(long version, Memory memory) {}

  private final Jdbi jdbi;
  private final Cache<String, Loaded> loaded =
      Caffeine.newBuilder()
          .maximumWeight(2L * MOST_PAGES)
          .<String, Loaded>weigher((channel, each) -> 500 + each.memory.pageCount())
          .build();

  public MemoryStore(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  /** With all that any node has taught or forgotten so far. */
  public Memory of(String channel) {
    long version =
        jdbi.withHandle(
                h ->
                    h.select("SELECT version FROM memories WHERE channel = ?", channel)
                        .mapTo(long.class)
                        .findOne())
            .orElse(0L);
    if (version == 0) {
      return Memory.EMPTY;
    }
    Loaded current =
        loaded
            .asMap()
            .compute(
                channel,
                (name, old) ->
                    old != null && old.version >= version
                        ? old
                        : new Loaded(
                            version, jdbi.withHandle(handle -> load(handle, channel, old))));
    return Objects.requireNonNull(current).memory;
  }

  /** Reads a memory once. A database from before there was one has none. */
  public static Memory read(Jdbi jdbi, String channel) {
    return jdbi.withHandle(
        handle ->
            handle
                    .queryMetadata(tables -> tables.getTables(null, null, "lessons", null))
                    .mapToMap()
                    .list()
                    .isEmpty()
                ? Memory.EMPTY
                : load(handle, channel, null));
  }

  private static Memory load(Handle handle, String channel, @Nullable Loaded old) {
    Map<UUID, Lesson> lessons = new LinkedHashMap<>();
    handle
        .select(
            "SELECT content FROM lessons WHERE channel = ? AND version > ?",
            channel,
            old == null ? 0 : old.version)
        .mapTo(byte[].class)
        .forEach(
            bytes ->
                LessonCodec.decode(bytes).ifPresent(lesson -> lessons.put(lesson.id(), lesson)));
    if (old != null) {
      Set<String> kept =
          handle
              .select("SELECT id FROM lessons WHERE channel = ?", channel)
              .mapTo(String.class)
              .set();
      old.memory.lessons().stream()
          .filter(lesson -> kept.contains(lesson.id().toString()))
          .forEach(lesson -> lessons.put(lesson.id(), lesson));
    }
    return new Memory(lessons.values());
  }

  /** Puts a job's lessons in place of those that it taught before, and keeps to the bounds. */
  public static void replace(Handle handle, String channel, UUID job, List<Lesson> lessons) {
    long version = change(handle, channel);
    handle.execute("DELETE FROM lessons WHERE job_id = ?", job);
    List<UUID> layouts = lessons.stream().map(Lesson::layout).distinct().toList();
    layouts.forEach(
        layout ->
            handle.execute(
                "INSERT INTO layouts (id, channel) VALUES (?, ?) ON CONFLICT DO NOTHING",
                layout,
                channel));
    try (PreparedBatch rows =
        handle.prepareBatch(
            """
        INSERT INTO lessons (id, channel, layout_id, job_id, version, taught_at, first_page,
          page_count, kept_pages, is_corrected, document_type, issuer, content)
        VALUES (:id, :channel, :layout, :job, :version, :at, :page,
          :length, :kept, :corrected, :type, :issuer, :content)
        """)) {
      for (Lesson lesson : lessons) {
        rows.bind("id", lesson.id())
            .bind("channel", channel)
            .bind("layout", lesson.layout())
            .bind("job", job)
            .bind("version", version)
            .bind("at", lesson.taughtAt().toEpochMilli())
            .bind("page", lesson.page())
            .bind("length", lesson.length())
            .bind("kept", lesson.pages().size())
            .bind("corrected", lesson.hasCorrection() ? 1 : 0)
            .bind("type", lesson.identity().type())
            .bind("issuer", lesson.identity().issuer())
            .bind("content", LessonCodec.encode(lesson))
            .add();
      }
      rows.execute();
    }
    layouts.forEach(
        layout ->
            handle.execute(
                """
        DELETE FROM lessons WHERE layout_id = ? AND id NOT IN (
          SELECT id FROM lessons WHERE layout_id = ?
          ORDER BY is_corrected DESC, taught_at DESC, id LIMIT ?)
        """,
                layout,
                layout,
                MOST_OF_A_LAYOUT));
    handle.execute(
        """
        DELETE FROM lessons WHERE id IN (
          SELECT id FROM (
            SELECT id, SUM(kept_pages) OVER (ORDER BY taught_at DESC, id) AS pages
            FROM lessons WHERE channel = ?) AS newest_first
          WHERE pages > ?)
        """,
        channel,
        MOST_PAGES);
    handle.execute(
        "DELETE FROM layouts WHERE channel = ? AND NOT EXISTS (SELECT 1 FROM lessons WHERE layout_id = layouts.id)",
        channel);
  }

  /** Returns the channel's next version, and holds up other changes until the transaction ends. */
  static long change(Handle handle, String channel) {
    handle.execute(
        "INSERT INTO memories (channel, version) VALUES (?, 1) ON CONFLICT (channel) DO UPDATE SET version = memories.version + 1",
        channel);
    return handle
        .select("SELECT version FROM memories WHERE channel = ?", channel)
        .mapTo(long.class)
        .one();
  }
}
