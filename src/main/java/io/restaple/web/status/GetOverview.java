package io.restaple.web.status;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.restaple.channel.Channel;
import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.job.query.Statistics;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Gives the figures at the top of the dashboard. */
public record GetOverview(Statistics statistics, Channels channels) implements Action {
  private record Reply(
      @JsonUnwrapped Statistics.Today today, long activeChannels, long unhealthyChannels) {}

  @Override
  public Set<Role> roles() {
    return Role.REVIEWERS;
  }

  @Override
  public Answer answer(Call call) {
    List<ChannelState> all = channels.list();
    return Answer.ok(
        new Reply(
            statistics.today(call.zone()),
            all.stream()
                .flatMap(state -> Stream.ofNullable(state.channel()))
                .filter(Channel::enabled)
                .count(),
            all.stream().filter(state -> state.health() == ChannelState.Health.UNHEALTHY).count()));
  }
}
