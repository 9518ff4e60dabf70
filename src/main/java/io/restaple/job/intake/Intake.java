package io.restaple.job.intake;

import io.restaple.batch.OneLine;
import io.restaple.disk.Sha256;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.Remarks;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.StoredJson;
import io.restaple.job.task.Task;
import io.restaple.job.task.Tasks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * Turns a file into a job. When a method returns, both are durable and the source may be
 * acknowledged. The job's id is derived from the delivery and the content, so a delivery seen again
 * after a crash, or by two nodes at once, is the same job.
 */
public final class Intake {
  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
  private static final int LONGEST_NAME = 255;

  /**
   * A job's row, as the intake writes it.
   *
   * @param receipts of the deliveries that it answers for
   */
  record Entry(
      UUID id,
      List<UUID> receipts,
      Arrival arrival,
      String name,
      Path file,
      JobStatus status,
      @Nullable String error,
      @Nullable UUID container,
      Remarks remarks) {}

  record Stored(String sha256, long size) {
    static Stored of(Path file) throws IOException {
      return new Stored(Sha256.of(file), Files.size(file));
    }
  }

  private final Jdbi jdbi;
  private final FileStore files;

  private final Receipts receipts;
  private final Clock clock;

  public Intake(Jdbi jdbi, FileStore files, Clock clock) {
    this.jdbi = jdbi;
    this.files = files;
    this.receipts = new Receipts(jdbi, clock);
    this.clock = clock;
  }

  /** Takes a temporary file away from the caller. */
  public UUID accept(Arrival arrival, Path file, List<String> warnings) throws IOException {
    Stored stored = Stored.of(file);
    UUID id = arrival.jobId(stored.sha256());
    List<UUID> own = arrival.delivery() == null ? List.of() : List.of(id);
    Remarks remarks = new Remarks(null, List.of(), warnings, List.of());
    record(
        new Entry(id, own, arrival, arrival.name(), file, JobStatus.PENDING, null, null, remarks),
        stored,
        false);
    return id;
  }

  /**
   * Makes a job of each document, and one of the whole if something is wrong with it. If the whole
   * has a job from before and nothing is wrong any more, a document takes that job over.
   *
   * @return the first of the jobs
   */
  public UUID accept(Unpacked container) throws IOException {
    Deque<Unpacked.Item> fresh = new ArrayDeque<>();
    for (Unpacked.Item item : container.items()) {
      if (receipts.has(item.ids().get(0))) {
        logSeenBefore(item.ids().get(0), container.arrival());
      } else {
        fresh.add(item);
      }
    }
    boolean known = jdbi.withHandle(handle -> standsForWhole(handle, container.id()));
    Unpacked.Item heir = known && container.error() == null ? fresh.poll() : null;
    for (Unpacked.Item item : fresh) {
      record(entryOf(container, item, item.ids().get(0)), false);
    }
    if (heir != null) {
      record(entryOf(container, heir, container.id()), true);
    } else if (container.error() != null && !saysAlready(container)) {
      record(entryOf(container), known);
    }
    return known || container.items().isEmpty()
        ? container.id()
        : container.items().get(0).ids().get(0);
  }

  private static Entry entryOf(Unpacked container, Unpacked.Item item, UUID id) {
    return new Entry(
        id,
        item.ids(),
        container.arrival(),
        item.member().name(),
        item.member().file(),
        JobStatus.PENDING,
        null,
        container.id(),
        new Remarks(
            plainName(container.arrival().name()),
            container.leftOut(),
            item.warnings(),
            item.doubts()));
  }

  private static Entry entryOf(Unpacked container) {
    return new Entry(
        container.id(),
        List.of(container.id()),
        container.arrival(),
        container.arrival().name(),
        container.file(),
        container.refused() ? JobStatus.REJECTED : JobStatus.FAILED,
        container.error(),
        null,
        new Remarks(null, container.leftOut(), List.of(), List.of()));
  }

  private void record(Entry entry, boolean replacing) throws IOException {
    record(entry, Stored.of(entry.file()), replacing);
  }

  private void record(Entry entry, Stored stored, boolean replacing) throws IOException {
    UUID id = entry.id();
    boolean isNew = replacing || !receipts.has(id);
    if (isNew) {
      // Stored files never change, so the document that takes a job over needs a key of its own.
      String key = entry.error() == null ? FileStore.originalOf(id) : FileStore.containerOf(id);
      files.put(key, entry.file());
    }
    Files.deleteIfExists(entry.file());
    isNew = isNew && jdbi.inTransaction(handle -> write(handle, entry, stored, replacing));
    if (!isNew) {
      logSeenBefore(id, entry.arrival());
      return;
    }
    String channel = entry.arrival().channel();
    MDC.put(Jobs.LOG_KEY, id.toString());
    if (entry.error() == null) {
      LOG.info("Received {} on channel {}", plainName(entry.name()), channel);
    } else {
      LOG.warn("Not split, on channel {}: {}", channel, entry.error());
    }
    MDC.remove(Jobs.LOG_KEY);
  }

  private static void logSeenBefore(UUID job, Arrival arrival) {
    MDC.put(Jobs.LOG_KEY, job.toString());
    LOG.info("Channel {} saw this delivery before", arrival.channel());
    MDC.remove(Jobs.LOG_KEY);
  }

  /** A delivery that is seen again must not send its failure's notice again. */
  private boolean saysAlready(Unpacked container) {
    String sql = "SELECT 1 FROM jobs WHERE id = ? AND error = ?";
    return jdbi.withHandle(
            h -> h.select(sql, container.id(), container.error()).mapTo(int.class).findOne())
        .isPresent();
  }

  private static boolean standsForWhole(Handle handle, UUID id) {
    String sql = "SELECT 1 FROM jobs WHERE id = ? AND container_id IS NULL";
    return handle.select(sql, id).mapTo(int.class).findOne().isPresent();
  }

  private boolean write(Handle handle, Entry entry, Stored stored, boolean replacing) {
    if (replacing) {
      String sql = "DELETE FROM jobs WHERE id = ? AND container_id IS NULL";
      if (handle.execute(sql, entry.id()) == 0) {
        return false;
      }
    }
    long added = entry.receipts().stream().filter(id -> receipts.add(handle, id)).count();
    if (added == 0 && !replacing && !entry.receipts().isEmpty()) {
      return false;
    }
    insert(handle, entry, stored);
    if (entry.status() == JobStatus.PENDING) {
      Tasks.add(handle, entry.id(), Task.Kind.SPLIT, clock.millis());
    } else if (entry.status() == JobStatus.FAILED) {
      Tasks.add(handle, entry.id(), Task.Kind.TELL_FAILURE, clock.millis());
    } else {
      Tasks.add(handle, entry.id(), Task.Kind.TELL_DONE, clock.millis());
    }
    return true;
  }

  void insert(Handle handle, Entry entry, Stored stored) {
    Arrival arrival = entry.arrival();
    handle
        .createUpdate(
            """
            INSERT INTO jobs (id, channel, source_name, sha256, size_bytes, submitted_by, reply,
                              status, error, created_at, updated_at, original_kept, subfolder,
                              container_id, remarks)
            VALUES (:id, :channel, :name, :sha256, :size, :by, :reply,
                    :status, :error, :now, :now, 1, :subfolder, :container, :remarks)
            """)
        .bind("id", entry.id().toString())
        .bind("channel", arrival.channel())
        .bind("name", plainName(entry.name()))
        .bind("subfolder", plain(arrival.subfolder()))
        .bind("sha256", stored.sha256())
        .bind("size", stored.size())
        .bind("by", arrival.submittedBy() == null ? null : plain(arrival.submittedBy()))
        .bind("reply", arrival.reply() == null ? null : StoredJson.write(arrival.reply()))
        .bind("status", entry.status().label())
        .bind("error", entry.error())
        .bind("now", clock.millis())
        .bind("container", entry.container() == null ? null : entry.container().toString())
        .bind(
            "remarks",
            entry.remarks().equals(Remarks.NONE) ? null : StoredJson.write(entry.remarks()))
        .execute();
  }

  /** The last part of a path, on one line. */
  public static String plainName(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return plain(last).isEmpty() ? "unnamed" : plain(last);
  }

  private static String plain(String text) {
    return OneLine.of(text)
        .codePoints()
        .limit(LONGEST_NAME)
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }
}
