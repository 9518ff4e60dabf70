package io.restaple.source;

import io.restaple.config.Options;
import io.restaple.job.store.Bucket;
import io.restaple.remote.BeanReferences;
import io.restaple.remote.Required;
import java.util.Map;
import software.amazon.awssdk.services.s3.S3Client;

/** A folder in a bucket. */
public record S3Source(Bucket bucket, PollRules pollRules) implements ChannelSource {
  public static S3Source read(Options options, boolean inUse) {
    Required.text(options, "bucket");
    return new S3Source(
        Bucket.read(options, "", inUse), PollRules.read(options, 10, PollRules.After.KEEP));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    S3Client client = bucket.client();
    health.pollsEvery(pollRules.poll());
    return Map.of(
        "channel",
        channel,
        "bucket",
        bucket.name(),
        "poll_millis",
        pollRules.poll().toMillis(),
        "client",
        new BeanReferences.Bean(client),
        "inbox",
        new BeanReferences.Named(new S3Inbox(channel, this, client, health, context)));
  }

  @Override
  public boolean watches(String place) {
    return pollRules.reaches(bucket.toString(), place);
  }
}
