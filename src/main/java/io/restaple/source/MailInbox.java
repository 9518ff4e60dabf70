package io.restaple.source;

import io.restaple.disk.Sha256;
import io.restaple.job.ReplyAddress;
import io.restaple.job.intake.Arrival;
import io.restaple.job.intake.Unpacked;
import io.restaple.job.store.Scratch;
import io.restaple.remote.Outbox;
import io.restaple.source.mail.Envelope;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.camel.Exchange;
import org.apache.camel.component.mail.MailMessage;
import org.jspecify.annotations.Nullable;

/**
 * Turns a message into files for the intake. The message is first copied whole, so a failure of the
 * server leaves it unread for another try, while a fault in the message itself becomes a failed job
 * and never blocks the mailbox.
 */
public final class MailInbox {
  private final String channel;
  private final MailSource source;
  private final SourceHealth health;
  private final SourceContext context;

  MailInbox(String channel, MailSource source, SourceHealth health, SourceContext context) {
    this.health = health;
    this.channel = channel;
    this.source = source;
    this.context = context;
  }

  public Unpacked fetch(Exchange exchange) throws IOException, MessagingException {
    health.follow(exchange);
    Message message =
        Objects.requireNonNull(Objects.requireNonNull(exchange.getIn(MailMessage.class)))
            .getOriginalMessage();
    Scratch.Folder folder = context.folderFor(exchange);
    Path raw = folder.newFile();
    try (OutputStream out = Files.newOutputStream(raw)) {
      message.writeTo(out);
    }
    Envelope envelope = Envelope.of(raw);
    String sender = envelope.sender().isEmpty() ? null : envelope.sender();
    String subject = envelope.subject().isEmpty() ? "no subject" : envelope.subject();
    String name = subject.replaceAll("[/\\\\]", "-") + ".eml";
    if (!isAllowed(envelope)) {
      String cause = "the sender " + (sender == null ? "is unknown" : sender + " is not allowed");
      return Unpacked.refused(
          Arrival.mail(channel, name, Sha256.of(raw), sender, null), raw, cause);
    }
    Arrival arrival = Arrival.mail(channel, name, Sha256.of(raw), sender, replyTo(envelope));
    return context.reception().open(arrival, raw, folder, source.rules().read().passwords());
  }

  public boolean isToBeJoined(Unpacked mail) {
    return source.join() && source.joining().appliesTo(mail);
  }

  /** A list, since the route sends each item to the intake. */
  public List<Unpacked> incoming(Unpacked mail) {
    return List.of(mail);
  }

  private boolean isAllowed(Envelope envelope) {
    Pattern allowed = source.allowedSenders();
    return allowed == null || allowed.matcher(envelope.sender()).matches();
  }

  /** Replies go to the checked From address, never to a Reply-To. */
  private @Nullable ReplyAddress replyTo(Envelope envelope) {
    Outbox via = source.reply();
    String sender = envelope.sender();
    boolean answerable =
        via != null
            && !sender.isEmpty()
            && !envelope.automatic()
            && !sender.equalsIgnoreCase(via.from())
            && !sender.equalsIgnoreCase(source.server().login().username());
    return answerable ? new ReplyAddress(sender, envelope.subject(), envelope.messageId()) : null;
  }
}
