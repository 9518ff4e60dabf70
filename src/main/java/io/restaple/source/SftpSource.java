package io.restaple.source;

import io.restaple.config.Options;
import io.restaple.remote.BeanReferences;
import io.restaple.remote.SftpServer;
import java.util.Map;
import org.apache.camel.Endpoint;

/** A folder on an SFTP server. */
public record SftpSource(SftpServer server, PollRules pollRules, SettleTimes settleTimes)
    implements ChannelSource {
  public static SftpSource read(Options options, boolean inUse) {
    return new SftpSource(
        SftpServer.read(options, "", inUse),
        PollRules.read(options, 10, PollRules.After.MOVE),
        SettleTimes.read(options));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    Map<String, Object> parameters =
        new FileInbox(channel, pollRules, settleTimes, health, context).parameters();
    parameters.put("server", new BeanReferences.Bean(server.configuration()));
    return parameters;
  }

  @Override
  public void adjust(Endpoint endpoint) {
    FileInbox.adjust(endpoint, pollRules);
  }

  @Override
  public boolean watches(String place) {
    return pollRules.reaches(server.toString(), place);
  }
}
