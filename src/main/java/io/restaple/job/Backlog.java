package io.restaple.job;

import io.restaple.job.task.Task;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** How much there is and how long it has waited, for health and metrics. */
public final class Backlog {
  /** The number of jobs that one channel has in one status. */
  public record JobCount(String channel, String status, long jobs) {}

  /** What waits in one lane, or for review, and since when. */
  public record Queue(String name, long depth, Duration oldest) {}

  private final Jdbi jdbi;
  private final Clock clock;

  public Backlog(Jdbi jdbi, Clock clock) {
    this.jdbi = jdbi;
    this.clock = clock;
  }

  public List<JobCount> counts() {
    return jdbi.withHandle(
        h ->
            h.select("SELECT channel, status, COUNT(*) AS jobs FROM jobs GROUP BY channel, status")
                .mapTo(JobCount.class)
                .list());
  }

  public Queue waiting(Task.Lane lane) {
    return queue(lane.label(), "tasks WHERE lane = ? AND lease_until <= ?", lane, clock.millis());
  }

  public Queue waitingForReview() {
    return queue("review", "reviews WHERE status = 'pending' AND kind <> 'spot_check'");
  }

  /** Why a channel's work waits for another try, if any does. */
  public Optional<String> trouble(String channel) {
    String sql =
        """
        SELECT error FROM tasks WHERE channel = ? AND error IS NOT NULL
        ORDER BY due_at DESC LIMIT 1
        """;
    return jdbi.withHandle(h -> h.select(sql, channel).mapTo(String.class).findOne());
  }

  private Queue queue(String name, String rows, Object... arguments) {
    return jdbi.withHandle(
        h ->
            h.select("SELECT COUNT(*), MIN(created_at) FROM " + rows, arguments)
                .map(
                    (row, context) -> {
                      long depth = row.getLong(1);
                      long age = depth == 0 ? 0 : clock.millis() - row.getLong(2);
                      return new Queue(name, depth, Duration.ofMillis(age));
                    })
                .one());
  }
}
