package io.restaple.web.jobs;

import io.restaple.channel.ChannelKind;
import io.restaple.channel.Channels;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Role;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the channels that people are offered for upload, without their configuration. */
public record ListUploadChannels(Channels channels, long maxFileBytes) implements Action {
  private record Offer(String name, @Nullable String displayName, @Nullable String description) {}

  private record Reply(List<Offer> channels, long maxFileBytes) {}

  @Override
  public Set<Role> roles() {
    return Role.UPLOADERS;
  }

  @Override
  public Answer answer(Call call) {
    List<Offer> offers =
        channels.list().stream()
            .flatMap(state -> Stream.ofNullable(state.channel()))
            .filter(c -> c.kind() == ChannelKind.UPLOAD && c.enabled() && c.showOnUpload())
            .map(
                c ->
                    new Offer(
                        c.name(),
                        c.displayName().equals(c.name()) ? null : c.displayName(),
                        c.description().isEmpty() ? null : c.description()))
            .toList();
    return Answer.ok(new Reply(offers, maxFileBytes));
  }
}
