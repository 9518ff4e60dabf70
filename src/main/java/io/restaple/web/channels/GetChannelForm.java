package io.restaple.web.channels;

import io.restaple.channel.edit.ChannelForm;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.Set;

/** Describes the parameters that a channel takes by API. */
public record GetChannelForm(ChannelForm form) implements Action {
  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) {
    return Answer.ok(form);
  }
}
