package io.restaple.web.channels;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.channel.edit.ChannelType;
import io.restaple.channel.edit.FormValues;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A channel as the API gives it.
 *
 * @param file its path from the home folder
 */
public record ChannelView(
    String name,
    ChannelType type,
    String file,
    String health,
    @Nullable String problem,
    @Nullable String readOnly,
    @JsonAnyGetter Map<String, @Nullable Object> parameters) {

  public static List<ChannelView> allOf(Channels channels, ChannelForm form) {
    return channels.list().stream().map(state -> of(state, form)).toList();
  }

  static ChannelView of(ChannelState state, ChannelForm form) {
    FormValues shown = FormValues.of(form, state);
    String file = "channels/" + state.file().getFileName();
    String error = state.fileError();
    String health =
        switch (state.health()) {
          case HEALTHY -> "healthy";
          case DISABLED -> "paused";
          case UNHEALTHY -> error == null ? "unhealthy" : "broken";
        };
    String problem = error == null ? state.problem() : error.replace(state.file().toString(), file);
    return new ChannelView(
        state.name(), shown.type(), file, health, problem, shown.readOnly(), shown.values());
  }

  static Refusal missing(Call call) {
    return Refusal.notFound("channel '" + call.path("name") + "'");
  }
}
