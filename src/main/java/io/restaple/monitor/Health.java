package io.restaple.monitor;

import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.work.Worker;
import java.util.List;
import java.util.stream.Collectors;

/** Answers the readiness probe. An unhealthy channel is counted, but the rest are still served. */
public final class Health {
  /** What the probe is told. It needs no token, so it names nothing. */
  public record Readiness(boolean ready, String json) {
    public int httpStatus() {
      return ready ? 200 : 503;
    }
  }

  private final Dependencies dependencies;
  private final Channels channels;
  private final Worker worker;

  public Health(Dependencies dependencies, Channels channels, Worker worker) {
    this.dependencies = dependencies;
    this.channels = channels;
    this.worker = worker;
  }

  public Readiness readiness() {
    if (worker.isDraining()) {
      return down("stopping");
    }
    if (!channels.isOpen()) {
      return down("starting");
    }
    List<Dependencies.Part> parts = dependencies.down();
    // Without the broker, files are still taken in and reviews are still decided.
    if (parts.stream().anyMatch(part -> part != Dependencies.Part.BROKER)) {
      return down(parts.stream().map(Dependencies.Part::failure).collect(Collectors.joining("; ")));
    }
    long unhealthy =
        channels.list().stream().filter(c -> c.health() == ChannelState.Health.UNHEALTHY).count();
    String state =
        parts.isEmpty() ? "up\"" : "degraded\",\"reason\":\"" + parts.get(0).failure() + "\"";
    return new Readiness(
        true, "{\"status\":\"" + state + ",\"unhealthy_channels\":" + unhealthy + "}");
  }

  private static Readiness down(String reason) {
    return new Readiness(false, "{\"status\":\"down\",\"reason\":\"" + reason + "\"}");
  }
}
