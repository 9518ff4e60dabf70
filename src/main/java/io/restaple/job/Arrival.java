package io.restaple.job;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a file as it comes in.
 *
 * @param name as the sender gave it, which may be any text
 * @param delivery tells this hand-over from others of the same content, such as a path with its
 *     time stamp; null makes every arrival a new job
 */
public record Arrival(
    String channel,
    String name,
    @Nullable String delivery,
    @Nullable String submittedBy,
    @Nullable Reply reply) {

  /** A file that a person or a program sent on purpose. */
  public static Arrival upload(String channel, String name, @Nullable String submittedBy) {
    return new Arrival(channel, name, null, submittedBy, null);
  }
}
