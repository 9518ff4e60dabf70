package io.restaple.web.channels;

import io.restaple.channel.edit.ChannelEditor;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes a channel's file. Its jobs go on. */
public record DeleteChannel(ChannelEditor editor) implements Action {
  private static final Logger LOG = LoggerFactory.getLogger(DeleteChannel.class);

  @Override
  public Set<Role> roles() {
    return Role.ADMINS;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    if (!editor.delete(call.path("name"))) {
      throw ChannelView.missing(call);
    }
    LOG.info("Channel {} was deleted by {}", call.path("name"), call.caller().name());
    return Answer.NO_CONTENT;
  }
}
