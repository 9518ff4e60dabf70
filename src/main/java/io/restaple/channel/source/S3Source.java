package io.restaple.channel.source;

import io.restaple.channel.remote.Refs;
import io.restaple.channel.remote.Required;
import io.restaple.config.Options;
import io.restaple.job.Bucket;
import java.util.Map;
import software.amazon.awssdk.services.s3.S3Client;

/**
 * A folder in a bucket.
 *
 * @param recursive whether objects in folders below it are taken too
 */
public record S3Source(Bucket bucket, boolean recursive, Pickup pickup) implements Source {
  public static S3Source read(Options options) {
    Required.text(options, "bucket");
    return new S3Source(
        Bucket.read(options, ""),
        options.flag("recursive", false),
        Pickup.read(options, 10, Pickup.After.KEEP));
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    S3Client client = bucket.client();
    health.pollsEvery(pickup.poll());
    return Map.of(
        "channel",
        channel,
        "bucket",
        bucket.name(),
        "poll_millis",
        pickup.poll().toMillis(),
        "client",
        new Refs.Bean(client),
        "inbox",
        new Refs.Named(new S3Inbox(channel, this, client, health, context)));
  }

  @Override
  public boolean watches(String place) {
    return recursive ? place.startsWith(bucket.toString()) : place.equals(bucket.toString());
  }
}
