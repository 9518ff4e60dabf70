package io.restaple.channel;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a channel is doing.
 *
 * @param channel the version in force; null if its file has never been good
 * @param fileError why the file as it stands is not in force
 * @param problem why its source or its output does not work
 * @param locked why no channel can be edited
 */
public record ChannelState(
    String name,
    Path file,
    @Nullable Channel channel,
    @Nullable String fileError,
    @Nullable String problem,
    @Nullable String locked) {

  /** The state in one word. */
  public enum Health {
    HEALTHY,
    UNHEALTHY,
    DISABLED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Health health() {
    if (channel == null || fileError != null || problem != null) {
      return Health.UNHEALTHY;
    }
    return channel.enabled() ? Health.HEALTHY : Health.DISABLED;
  }
}
