package io.restaple.source;

import io.restaple.batch.SplitRules;
import io.restaple.config.Options;
import io.restaple.job.intake.AttachmentJoiner;
import io.restaple.remote.BeanReferences;
import io.restaple.remote.MailServer;
import io.restaple.remote.Outbox;
import jakarta.mail.Message;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.component.mail.MailBinding;
import org.jspecify.annotations.Nullable;

/**
 * An IMAP mailbox. A message is taken while it is unread, and is then marked as read.
 *
 * @param doneFolder where a taken message is moved to, if anywhere
 * @param allowedSenders null allows everybody
 * @param join whether a message's attachments form one batch
 * @param reply the server that mails the split files back, if they are
 */
public record MailSource(
    MailServer server,
    String folder,
    @Nullable String doneFolder,
    Duration poll,
    @Nullable Pattern allowedSenders,
    boolean join,
    SplitRules rules,
    @Nullable Outbox reply)
    implements ChannelSource {

  public static MailSource read(Options options, SplitRules rules, boolean inUse) {
    MailServer server = MailServer.read(options, "", MailServer.Protocol.IMAP, null, inUse);
    List<String> senders =
        options.list("allowed_senders").stream()
            .map(sender -> sender.startsWith("@") ? "*" + sender : sender)
            .toList();
    if (inUse && !senders.stream().allMatch(sender -> sender.matches("[^@\\s;]+@[^@\\s;]+"))) {
      options.reject("allowed_senders", "takes addresses and @domains, with commas between them");
    }
    return new MailSource(
        server,
        options.text("folder", "INBOX"),
        options.text("done_folder").orElse(null),
        PollRules.seconds(options, "poll_seconds", 30, 0.05),
        senders.isEmpty() ? null : PollRules.globs(senders),
        options.flag("join_attachments", false),
        rules,
        replies(options, server, inUse));
  }

  private static @Nullable Outbox replies(Options options, MailServer mailbox, boolean inUse) {
    if (options.flag("reply", false)) {
      return Outbox.read(options, "reply.", mailbox, inUse);
    }
    // Switching replies off should not mean deleting their parameters.
    options.namesUnder("reply").forEach(name -> options.secret("reply." + name));
    return null;
  }

  @Override
  public Map<String, Object> parameters(
      String channel, SourceHealth health, SourceContext context) {
    Map<String, Object> parameters = new HashMap<>();
    parameters.put("server", server.toString());
    parameters.put("poll_millis", poll.toMillis());
    parameters.put("folder", new BeanReferences.Bean(folder));
    parameters.put(
        "login",
        new BeanReferences.Bean(server.login().authenticator(context.clock(), health::isWatching)));
    parameters.put("properties", new BeanReferences.Bean(server.properties()));
    parameters.put("binding", new BeanReferences.Bean(new NoHeaders()));
    parameters.put("joining", new BeanReferences.Named(joining()));
    parameters.put(
        "inbox", new BeanReferences.Named(new MailInbox(channel, this, health, context)));
    if (doneFolder != null) {
      parameters.put("done_folder", new BeanReferences.Bean(doneFolder));
    }
    return parameters;
  }

  AttachmentJoiner joining() {
    return new AttachmentJoiner(rules.read().passwords());
  }

  @Override
  public boolean watches(String place) {
    return Stream.of(place.replaceAll("^mailto:|/$", "").split(",", -1))
        .anyMatch(server.login().username()::equalsIgnoreCase);
  }

  /** Camel's consumer obeys headers such as "delete" and "moveTo", which any sender can set. */
  private static final class NoHeaders extends MailBinding {
    @Override
    public Map<String, Object> extractHeadersFromMail(Message mail, Exchange exchange) {
      return new HashMap<>();
    }
  }
}
