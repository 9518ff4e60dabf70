package io.restaple.channel;

import io.restaple.job.intake.Arrival;
import io.restaple.source.Incoming;
import java.nio.file.Path;
import java.util.UUID;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Hands uploaded files to the route of their channel. */
public final class Uploads {
  private final BiFunction<String, Incoming, UUID> send;

  /** Takes the function that sends to an endpoint and returns the answer. */
  public Uploads(BiFunction<String, Incoming, UUID> send) {
    this.send = send;
  }

  /**
   * Takes a temporary file away from the caller. It and the job are durable on return.
   *
   * @param channel an enabled upload channel
   */
  public UUID accept(Channel channel, String name, Path file, @Nullable String submittedBy) {
    Arrival arrival = Arrival.upload(channel.name(), name, submittedBy);
    return send.apply("direct:upload-" + channel.name(), Incoming.toSplit(arrival, file));
  }
}
