package io.restaple.web.channels;

import io.restaple.channel.Channels;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the channels by name. */
public record ListChannels(Channels channels, ChannelForm form) implements Action {
  private record Reply(List<ChannelView> channels, int total, @Nullable String readOnly) {}

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    List<ChannelView> all = ChannelView.allOf(channels, form);
    return Answer.ok(new Reply(all, all.size(), channels.locked().orElse(null)));
  }
}
