package io.restaple.channel.source;

import io.restaple.channel.remote.Refs;
import io.restaple.channel.remote.Required;
import io.restaple.config.Options;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;

/** A local folder or a mounted share. */
public record FolderSource(Path path, Pickup pickup, Patience patience) implements Source {
  public static FolderSource read(Options options) {
    Required.text(options, "path");
    return new FolderSource(
        options.path("path").orElse(options.home()),
        Pickup.read(options, 1, Pickup.After.MOVE),
        Patience.read(options));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    Map<String, Object> parameters =
        new FileInbox(channel, pickup, patience, health, context).parameters();
    parameters.put("path", new Refs.Bean(path.toFile()));
    return parameters;
  }

  @Override
  public boolean watches(String place) {
    return place.equals(path.toString()) || place.equals(path + File.separator);
  }
}
