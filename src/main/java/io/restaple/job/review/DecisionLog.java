package io.restaple.job.review;

import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Records what reviewers did. The rows outlive their jobs. */
final class DecisionLog {
  private DecisionLog() {}

  static void record(
      Handle handle,
      UUID review,
      String action,
      Reviewer who,
      List<String> changes,
      @Nullable String notes,
      long now) {
    handle.execute(
        """
        INSERT INTO decisions (review_id, ordinal, job_id, channel, source_name, kind, revision,
          action, decided_by, changes, notes, decided_at)
        SELECT r.id, (SELECT COUNT(*) FROM decisions WHERE review_id = r.id), j.id, j.channel,
          j.source_name, r.kind, j.revision, ?, ?, ?, ?, ?
        FROM reviews r JOIN jobs j ON j.id = r.job_id WHERE r.id = ?
        """,
        action,
        who.name(),
        String.join("\n", changes),
        notes,
        now,
        review);
  }
}
