package io.restaple.source.mail;

import io.restaple.batch.OneLine;
import io.restaple.unpack.Mime;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.InternetHeaders;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The few headers of a mail that are used, each checked for its form.
 *
 * @param sender the one address in From; empty if there is none, or more than one
 * @param automatic whether a program sent it, so that an answer could start a loop
 */
public record Envelope(
    String sender, String subject, @Nullable String messageId, boolean automatic) {
  private static final int LONGEST_SUBJECT = 200;
  private static final String ROBOT =
      "(mailer-daemon|postmaster|.*no[-_.]?reply.*|.*do[-_.]?not[-_.]?reply.*|bounces?([+-].*)?)@.*";
  private static final List<String> ROBOT_HEADERS =
      List.of("List-Id", "List-Unsubscribe", "X-Autoreply", "X-Autorespond");

  /** One address in brackets, after a name that may hold anything but an unquoted address. */
  private static final Pattern BRACKETED =
      Pattern.compile("(?:\"[^\"]*+\"|[^<>@\"]++|\"(?!.*\"))*+<([^<>]+)>[^<>@]*", Pattern.DOTALL);

  public static Envelope of(Path raw) throws IOException {
    InternetHeaders headers;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(raw))) {
      headers = new InternetHeaders(in, true);
    } catch (MessagingException e) {
      throw new IOException(e);
    }
    String sender = senderOf(value(headers, "From"));
    String subject = OneLine.of(Mime.decode(value(headers, "Subject")));
    String id = value(headers, "Message-ID");
    return new Envelope(
        sender,
        subject.substring(0, Math.min(subject.length(), LONGEST_SUBJECT)),
        id.matches("<[!-;=?-~]{3,250}>") ? id : null,
        sender.toLowerCase(Locale.ROOT).matches(ROBOT) || isAutomatic(headers));
  }

  private static String senderOf(String from) {
    try {
      Matcher bracketed = BRACKETED.matcher(from);
      InternetAddress[] all =
          InternetAddress.parseHeader(bracketed.matches() ? bracketed.group(1) : from, false);
      String address = all.length == 1 ? all[0].getAddress() : "";
      return address.matches("[\\w.!#$%&'*+/=?^`{|}~-]{1,64}@[\\w.-]{1,190}") ? address : "";
    } catch (AddressException e) {
      return "";
    }
  }

  /** As RFC 3834 asks, and what common servers do instead. */
  private static boolean isAutomatic(InternetHeaders headers) {
    return !value(headers, "Auto-Submitted").matches("(?is)(no\\b.*)?")
        || value(headers, "Precedence").matches("(?i)bulk|junk|list|auto_reply")
        || value(headers, "Return-Path").equals("<>")
        || value(headers, "X-Auto-Response-Suppress").matches("(?is).*\\b(all|autoreply)\\b.*")
        || value(headers, "Content-Type").matches("(?is)multipart/report.*")
        || ROBOT_HEADERS.stream().anyMatch(name -> headers.getHeader(name) != null);
  }

  private static String value(InternetHeaders headers, String name) {
    return Objects.requireNonNullElse(headers.getHeader(name, ","), "").strip();
  }
}
