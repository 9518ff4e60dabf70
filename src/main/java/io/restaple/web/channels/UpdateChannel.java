package io.restaple.web.channels;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.channel.ChannelState;
import io.restaple.channel.edit.ChannelEditor;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Changes the given parameters in a channel's file and puts it into force. */
public record UpdateChannel(ChannelEditor editor, ChannelForm form) implements Action {
  private static final Logger LOG = LoggerFactory.getLogger(UpdateChannel.class);

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    ChannelState state =
        editor
            .update(call.path("name"), call.body(JsonNode.class))
            .orElseThrow(() -> ChannelView.missing(call));
    LOG.info("Channel {} was changed by {}", state.name(), call.caller().name());
    return Answer.ok(ChannelView.of(state, form));
  }
}
