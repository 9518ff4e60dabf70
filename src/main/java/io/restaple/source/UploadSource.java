package io.restaple.source;

import java.util.Map;

/** Files sent through the API or the console. */
public record UploadSource() implements ChannelSource {
  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    return Map.of("channel", channel);
  }
}
