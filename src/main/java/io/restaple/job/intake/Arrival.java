package io.restaple.job.intake;

import io.restaple.job.ReplyAddress;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a file as it comes in.
 *
 * @param name as the sender gave it, which may be any text
 * @param delivery names this hand-over at its source; null makes every arrival a new job
 * @param reusable whether other content may come under the same delivery
 * @param subfolder where the file lay below the watched folder, with slashes
 */
public record Arrival(
    String channel,
    String name,
    @Nullable String delivery,
    boolean reusable,
    @Nullable String submittedBy,
    @Nullable ReplyAddress reply,
    String subfolder) {

  /** A file that a person or a program sent on purpose. */
  public static Arrival upload(String channel, String name, @Nullable String submittedBy) {
    return new Arrival(channel, name, null, false, submittedBy, null, "");
  }

  /** A file found at a source, where the delivery is something like its path and time stamp. */
  public static Arrival file(String channel, String name, String delivery) {
    return file(channel, "", name, delivery);
  }

  /** The same, from a folder below the watched one. */
  public static Arrival file(String channel, String subfolder, String name, String delivery) {
    return new Arrival(channel, name, delivery, true, null, null, subfolder);
  }

  /** The delivery is a digest of the whole mail, since a merged file differs each time. */
  public static Arrival mail(
      String channel,
      String name,
      String delivery,
      @Nullable String from,
      @Nullable ReplyAddress reply) {
    return new Arrival(channel, name, delivery, false, from, reply, "");
  }

  UUID jobId(String sha256) {
    return delivery == null
        ? UUID.randomUUID()
        : Receipts.idOf(channel, reusable ? delivery + "\n" + sha256 : delivery);
  }
}
