package io.restaple.remote;

import io.restaple.config.Options;
import org.jspecify.annotations.Nullable;

/**
 * An SMTP server and the address that mails are sent from.
 *
 * @param maxBytes attachments beyond this go into a further mail
 */
public record Outbox(MailServer server, String from, long maxBytes) {
  private static final String ADDRESS = "[^@\\s<>,;\"]+@[^@\\s<>,;\"]+";

  /**
   * Reads the keys that start with {@code at}. It signs in as the mailbox does, unless they say
   * otherwise.
   */
  public static Outbox read(
      Options options, String at, @Nullable MailServer mailbox, boolean inUse) {
    MailServer server = MailServer.read(options, at, MailServer.Protocol.SMTP, mailbox, inUse);
    String from = options.text(at + "from", server.login().username());
    checkAddress(options, at + "from", from, inUse);
    long maxBytes = Math.round(options.decimal(at + "max_mb", 15, 0.001, 2000) * (1 << 20));
    return new Outbox(server, from, maxBytes);
  }

  public static void checkAddress(Options options, String key, String address, boolean inUse) {
    if (inUse && !address.matches(ADDRESS)) {
      options.reject(key, "must be a mail address such as scans@example.com");
    }
  }
}
