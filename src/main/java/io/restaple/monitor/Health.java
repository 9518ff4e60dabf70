package io.restaple.monitor;

import io.restaple.channel.ChannelState;
import io.restaple.channel.Channels;
import io.restaple.disk.FreeSpace;
import io.restaple.job.store.Database;
import io.restaple.work.Worker;

/** Answers the readiness probe. An unhealthy channel is counted, but the rest are still served. */
public final class Health {
  /** What the probe is told. It needs no token, so it names nothing. */
  public record Readiness(boolean ready, String json) {
    public int httpStatus() {
      return ready ? 200 : 503;
    }
  }

  private final Database database;
  private final FreeSpace data;
  private final Channels channels;
  private final Worker worker;

  public Health(Database database, FreeSpace data, Channels channels, Worker worker) {
    this.data = data;
    this.database = database;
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
    if (!database.isReachable()) {
      return down("the database cannot be reached");
    }
    if (data.problem().isPresent()) {
      return down("the data folder is full or read-only");
    }
    long unhealthy =
        channels.list().stream().filter(c -> c.health() == ChannelState.Health.UNHEALTHY).count();
    return new Readiness(true, "{\"status\":\"up\",\"unhealthy_channels\":" + unhealthy + "}");
  }

  private static Readiness down(String reason) {
    return new Readiness(false, "{\"status\":\"down\",\"reason\":\"" + reason + "\"}");
  }
}
