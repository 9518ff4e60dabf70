package io.restaple.source;

import io.restaple.batch.SplitRules;
import io.restaple.config.Options;
import io.restaple.remote.BeanReferences;
import io.restaple.remote.Required;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.jspecify.annotations.Nullable;

/** A local folder or a mounted share. */
public record FolderSource(
    Path path, PollRules pollRules, SettleTimes settleTimes, @Nullable PairRules pairRules)
    implements ChannelSource {
  public static FolderSource read(Options options, SplitRules rules) {
    Required.text(options, "path");
    return new FolderSource(
        options.path("path").orElse(options.home()),
        PollRules.read(options, 1, PollRules.After.MOVE),
        SettleTimes.read(options),
        PairRules.read(options, rules));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    FileInbox inbox = new FileInbox(channel, pollRules, settleTimes, health, context);
    Map<String, Object> parameters = inbox.parameters();
    parameters.put("pair", pairRules != null);
    parameters.put(
        "gate",
        new BeanReferences.Named(
            pairRules == null ? inbox : new Pairing(inbox, pairRules, context)));
    health.beforeEachPoll(() -> Listed.requireReadable(path));
    parameters.put("path", new BeanReferences.Bean(path.toFile()));
    return parameters;
  }

  @Override
  public void adjust(Endpoint endpoint) {
    FileInbox.adjust(endpoint, pollRules);
  }

  @Override
  public boolean watches(String place) {
    return pollRules.reaches(path + File.separator, place + File.separator);
  }
}
