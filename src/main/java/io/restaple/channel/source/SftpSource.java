package io.restaple.channel.source;

import io.restaple.channel.remote.Refs;
import io.restaple.channel.remote.SftpServer;
import io.restaple.config.Options;
import java.util.Map;

/** A folder on an SFTP server. */
public record SftpSource(SftpServer server, Pickup pickup, Patience patience) implements Source {
  public static SftpSource read(Options options, boolean inUse) {
    return new SftpSource(
        SftpServer.read(options, "", inUse),
        Pickup.read(options, 10, Pickup.After.MOVE),
        Patience.read(options));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    Map<String, Object> parameters =
        new FileInbox(channel, pickup, patience, health, context).parameters();
    parameters.put("server", new Refs.Bean(server.configuration()));
    return parameters;
  }

  @Override
  public boolean watches(String place) {
    return place.equals(server.toString());
  }
}
