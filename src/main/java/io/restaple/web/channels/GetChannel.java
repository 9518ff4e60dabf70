package io.restaple.web.channels;

import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Gives one channel. */
public record GetChannel(Channels channels, ChannelForm form) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    ChannelState state =
        channels.state(call.path("name")).orElseThrow(() -> ChannelView.missing(call));
    return Answer.ok(ChannelView.of(state, form));
  }
}
