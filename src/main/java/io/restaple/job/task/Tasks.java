package io.restaple.job.task;

import io.restaple.job.ConflictException;
import io.restaple.job.JobStates;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;

/**
 * The work still to do.
 *
 * <p>The table is the truth and the queue only carries ids, so a queue may lose or repeat messages.
 * A worker must claim a task before it starts. The claim is a lease that its node keeps renewing;
 * when the node dies the lease runs out and the task is queued again. Only the first few tasks of
 * each channel are queued at a time, which makes the channels take turns.
 */
public final class Tasks {
  private static final int QUEUED_PER_CHANNEL = 4;

  /** Counts those being sent too, so that an output that hangs ties up no more workers. */
  private static final int SENDING_PER_CHANNEL = 2;

  /** During an upgrade the table may hold steps that only the newer nodes know. */
  private static final String KNOWN =
      "kind IN " + listOf(Task.Kind.values()) + " AND lane IN " + listOf(Task.Lane.values());

  /** The SQL condition for a task in one of {@link Task.Lane#QUEUED}. */
  public static final String QUEUED =
      "lane IN " + listOf(Task.Lane.QUEUED.toArray(Task.Lane[]::new));

  /** How long a task that is not queued is left to the node that has its job's readings. */
  private static final Duration OWN_NODE_FIRST = Duration.ofMinutes(1);

  private final Jdbi jdbi;
  private final String node;
  private final Duration leaseTime;
  private final Clock clock;

  public Tasks(Jdbi jdbi, String node, Duration leaseTime, Clock clock) {
    this.jdbi = jdbi;
    this.node = node;
    this.leaseTime = leaseTime;
    this.clock = clock;
  }

  /** Frees what this node held when it last stopped, without waiting for the leases to run out. */
  public void recover() {
    jdbi.useHandle(
        handle -> {
          handle.execute(
              "UPDATE tasks SET node = NULL, lease = NULL, lease_until = 0 WHERE node = ?", node);
          handle.execute("UPDATE tasks SET queued_at = 0 WHERE queued_at > 0");
        });
  }

  /** The tasks to put on the queues now. One that nobody claims within a lease comes again. */
  public List<Ticket> due() {
    return jdbi.withHandle(
        handle -> {
          List<Ticket> tickets = new ArrayList<>();
          handle
              .select("SELECT DISTINCT channel, lane FROM tasks WHERE " + QUEUED)
              .map((row, context) -> List.of(row.getString(1), row.getString(2)))
              .list()
              .stream()
              .filter(
                  line -> !line.get(1).equals(Task.Lane.LEARN_OLD.label()) || !isBatchDue(handle))
              .forEach(line -> tickets.addAll(headOf(handle, line.get(0), line.get(1))));
          return tickets;
        });
  }

  private List<Ticket> headOf(Handle handle, String channel, String lane) {
    long now = clock.millis();
    long stale = now - leaseTime.toMillis();
    boolean out = lane.equals(Task.Lane.OUT.label());
    List<String> ids =
        handle
            .createQuery(
                """
                SELECT id FROM (
                  SELECT id, queued_at, lease_until FROM tasks
                  WHERE channel = :channel AND lane = :lane AND due_at <= :now
                    AND lease_until <= :counted AND %s
                  ORDER BY due_at, id LIMIT :most) AS head
                WHERE lease_until <= :now AND queued_at < :stale
                """
                    .formatted(KNOWN))
            .bind("channel", channel)
            .bind("lane", lane)
            .bind("now", now)
            .bind("stale", stale)
            .bind("counted", out ? Long.MAX_VALUE : now)
            .bind("most", out ? SENDING_PER_CHANNEL : QUEUED_PER_CHANNEL)
            .mapTo(String.class)
            .list();
    String mark = "UPDATE tasks SET queued_at = ? WHERE id = ? AND queued_at < ?";
    return ids.stream()
        .filter(id -> handle.execute(mark, now, id, stale) == 1)
        .map(id -> new Ticket(id, lane))
        .toList();
  }

  /** Empty if the task is done, not due, held by somebody, or of a newer release. */
  public Optional<Task> claim(UUID id) {
    return jdbi.inTransaction(handle -> claim(handle, id));
  }

  public Optional<Task> claim(Handle handle, UUID id) {
    long now = clock.millis();
    String sql =
        """
        UPDATE tasks SET node = ?, lease = ?, lease_until = ?, queued_at = 0, starts = starts + 1
        WHERE id = ? AND lease_until <= ? AND due_at <= ? AND %s
        """
            .formatted(KNOWN);
    if (handle.execute(sql, node, UUID.randomUUID(), now + leaseTime.toMillis(), id, now, now)
        == 0) {
      return Optional.empty();
    }
    Task task = handle.select("SELECT * FROM tasks WHERE id = ?", id).mapTo(Task.class).one();
    if (task.kind().movesJob()) {
      JobStates.work(handle, task.jobId(), now);
    }
    return Optional.of(task);
  }

  /** Claims the newest task of a lane that has no queue. */
  public Optional<Task> claimNext(Task.Lane lane) {
    long now = clock.millis();
    String sql =
        """
        SELECT id FROM tasks
        WHERE lane = ? AND due_at <= ? AND lease_until <= ?
          AND (node IS NULL OR node = ? OR due_at <= ?)
        ORDER BY due_at DESC LIMIT 1
        """;
    return jdbi.withHandle(
            h ->
                h.select(sql, lane, now, now, node, now - OWN_NODE_FIRST.toMillis())
                    .mapTo(String.class)
                    .findOne())
        .flatMap(id -> claim(UUID.fromString(id)));
  }

  /** Whether a batch is being split, or waits to be. */
  public boolean isBatchDue() {
    return jdbi.withHandle(this::isBatchDue);
  }

  private boolean isBatchDue(Handle handle) {
    String sql = "SELECT 1 FROM tasks WHERE lane IN ('small', 'large') AND due_at <= ? LIMIT 1";
    return handle.select(sql, clock.millis()).mapTo(int.class).findOne().isPresent();
  }

  /** How often a task that nobody holds was begun and never ended. */
  public int abandonedStarts(UUID id) {
    String sql = "SELECT starts FROM tasks WHERE id = ? AND lease_until <= ?";
    return jdbi.withHandle(h -> h.select(sql, id, clock.millis()).mapTo(int.class).findOne())
        .orElse(0);
  }

  /** False if the task is no longer this worker's. */
  public boolean renew(Task task) {
    long until = clock.millis() + leaseTime.toMillis();
    String sql = "UPDATE tasks SET lease_until = ? WHERE id = ? AND lease = ?";
    return jdbi.withHandle(h -> h.execute(sql, until, task.id(), task.lease())) == 1;
  }

  /** Gives a task back for a while, with the number of starts that are held against it. */
  public void putOff(Task task, Duration pause, int starts) {
    String sql =
        "UPDATE tasks SET lease = NULL, lease_until = 0, due_at = ?, starts = ? WHERE id = ? AND lease = ?";
    jdbi.useHandle(
        h -> h.execute(sql, clock.millis() + pause.toMillis(), starts, task.id(), task.lease()));
  }

  /** Gives a task back, to be claimed in a lane; this start is not held against it. */
  public void release(Task task, Task.Lane lane) {
    String sql =
        """
        UPDATE tasks SET node = NULL, lease = NULL, lease_until = 0, lane = ?,
          starts = CASE WHEN starts > 0 THEN starts - 1 ELSE 0 END
        WHERE id = ? AND lease = ?
        """;
    jdbi.useHandle(h -> h.execute(sql, lane, task.id(), task.lease()));
  }

  /** Makes a channel's waiting tasks due, as when its file has been put right. */
  public void wake(String channel) {
    long now = clock.millis();
    String sql = "UPDATE tasks SET due_at = ? WHERE channel = ? AND due_at > ?";
    jdbi.useHandle(h -> h.execute(sql, now, channel, now));
  }

  /**
   * For just before a change that no transaction covers. A node that was frozen past its lease
   * would otherwise deliver files that another node has since delivered and revised.
   *
   * @throws ConflictException if the task has passed to another worker
   */
  public void requireHeld(Task task) {
    String sql = "SELECT 1 FROM tasks WHERE id = ? AND lease = ?";
    if (jdbi.withHandle(h -> h.select(sql, task.id(), task.lease()).mapTo(int.class).findOne())
        .isEmpty()) {
      throw passedOn();
    }
  }

  /**
   * Makes a change in one transaction with the proof that the task is still this worker's.
   *
   * @throws ConflictException if it is not
   */
  void holding(Task task, HandleConsumer<RuntimeException> change) {
    jdbi.useTransaction(
        handle -> {
          lockHeld(handle, task);
          change.useHandle(handle);
        });
  }

  /** The same for a task that any move of its job cancels. It locks the job first, as those do. */
  public void withJob(Task task, HandleConsumer<RuntimeException> change) {
    jdbi.useTransaction(
        handle -> {
          JobStates.lockRow(handle, task.jobId());
          lockHeld(handle, task);
          change.useHandle(handle);
        });
  }

  private static void lockHeld(Handle handle, Task task) {
    String sql = "UPDATE tasks SET lease = lease WHERE id = ? AND lease = ?";
    if (handle.execute(sql, task.id(), task.lease()) == 0) {
      throw passedOn();
    }
  }

  public static UUID add(Handle handle, UUID job, Task.Kind kind, long now) {
    UUID id = UUID.randomUUID();
    handle.execute(
        """
        INSERT INTO tasks (id, job_id, channel, kind, lane, created_at, due_at)
        SELECT ?, id, channel, ?, ?, ?, ? FROM jobs WHERE id = ?
        """,
        id,
        kind,
        kind.lane(),
        now,
        now,
        job);
    return id;
  }

  private static ConflictException passedOn() {
    return new ConflictException("this step has passed to another worker");
  }

  private static String listOf(Enum<?>[] constants) {
    return Stream.of(constants)
        .map(each -> each.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining("', '", "('", "')"));
  }
}
