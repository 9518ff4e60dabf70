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

/** Writes a new channel file and puts it into force. */
public record CreateChannel(ChannelEditor editor, ChannelForm form) implements Action {
  private static final Logger LOG = LoggerFactory.getLogger(CreateChannel.class);

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    ChannelState state = editor.create(call.body(JsonNode.class));
    LOG.info("Channel {} was created by {}", state.name(), call.caller().name());
    return Answer.json(201, ChannelView.of(state, form));
  }
}
