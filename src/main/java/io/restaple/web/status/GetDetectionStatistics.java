package io.restaple.web.status;

import io.restaple.job.query.Statistics;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Reports how the batches of the last days were split. */
public record GetDetectionStatistics(Statistics statistics) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(
        statistics.detection(
            call.query("days", 30, 1, 366), call.query("channel").orElse(null), call.zone()));
  }
}
