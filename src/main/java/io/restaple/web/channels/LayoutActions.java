package io.restaple.web.channels;

import io.restaple.batch.OneLine;
import io.restaple.channel.Channel;
import io.restaple.channel.Channels;
import io.restaple.memory.KnownLayouts;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Shows, names and forgets the layouts that a channel remembers. */
public record LayoutActions(Channels channels, KnownLayouts layouts) {
  private static final int LONGEST_NAME = 100;

  private record LayoutView(
      String id,
      String name,
      @Nullable String issuer,
      String documentType,
      int documents,
      int firstPages,
      int laterPages,
      int usualLength,
      Instant firstSeen,
      Instant lastSeen,
      @Nullable String pictureUrl) {
    static LayoutView of(KnownLayouts.Known known) {
      String picture =
          known.pictureJob() == null
              ? null
              : "/api/v1/jobs/"
                  + known.pictureJob()
                  + "/pages/"
                  + (known.picturePage() - 1)
                  + "/image";
      return new LayoutView(
          known.id(),
          known.name(),
          known.issuer(),
          known.type(),
          known.documents(),
          known.documents(),
          known.pages() - known.documents(),
          known.usualLength(),
          known.firstSeen(),
          known.lastSeen(),
          picture);
    }
  }

  private record LayoutList(boolean learn, int pages, List<LayoutView> layouts) {}

  private record Renaming(@Nullable String name) {}

  private record Allowed(Set<Role> roles, Function<Call, Answer> action) implements Action {
    @Override
    public Answer answer(Call call) {
      return action.apply(call);
    }
  }

  public Action list() {
    return new Allowed(
        Role.REVIEWERS,
        call -> {
          List<KnownLayouts.Known> all = layouts.of(call.path("name"));
          Optional<Channel> channel = channels.find(call.path("name"));
          if (all.isEmpty() && channel.isEmpty()) {
            throw ChannelView.missing(call);
          }
          return Answer.ok(
              new LayoutList(
                  channel.map(found -> found.rules().review().learns()).orElse(false),
                  all.stream().mapToInt(KnownLayouts.Known::pages).sum(),
                  all.stream().map(LayoutView::of).toList()));
        });
  }

  public Action rename() {
    return new Allowed(
        Role.ADMINS,
        call -> {
          String name =
              OneLine.of(Objects.requireNonNullElse(call.body(Renaming.class).name(), ""));
          if (name.isEmpty() || name.length() > LONGEST_NAME) {
            throw Refusal.invalid("name must have 1 to " + LONGEST_NAME + " characters");
          }
          return change(call, id -> layouts.rename(call.path("name"), id, name));
        });
  }

  public Action forget() {
    return new Allowed(
        Role.ADMINS, call -> change(call, id -> layouts.forget(call.path("name"), id)));
  }

  public Action forgetAll() {
    return new Allowed(
        Role.ADMINS,
        call -> {
          String channel = call.path("name");
          if (channels.find(channel).isEmpty() && layouts.of(channel).isEmpty()) {
            throw ChannelView.missing(call);
          }
          layouts.forgetAll(channel);
          return Answer.NO_CONTENT;
        });
  }

  private static Answer change(Call call, Predicate<UUID> change) {
    if (call.id().filter(change).isEmpty()) {
      throw Refusal.notFound("layout " + call.path("id"));
    }
    return Answer.NO_CONTENT;
  }
}
