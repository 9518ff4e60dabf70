package io.restaple.output;

import io.restaple.batch.OneLine;
import jakarta.activation.DataHandler;
import jakarta.activation.FileDataSource;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.ContentDisposition;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.ParameterList;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Composes the mails that the service sends. Each says that it is automatic. */
public final class Mails {
  private Mails() {}

  /**
   * Builds a mail.
   *
   * @param files by name, in order
   * @param inReplyTo the id of the message that this answers
   */
  public static MimeMessage compose(
      Destination.Mail via,
      String subject,
      String text,
      Map<String, Path> files,
      @Nullable String inReplyTo)
      throws MessagingException {
    Properties properties = new Properties();
    properties.put("mail.from", via.outbox().from());
    MimeMessage mail = new MimeMessage(Session.getInstance(properties));
    mail.setFrom(new InternetAddress(via.outbox().from()));
    for (String address : via.to()) {
      mail.addRecipient(Message.RecipientType.TO, new InternetAddress(address));
    }
    mail.setSubject(OneLine.of(subject), "UTF-8");
    mail.setHeader("Auto-Submitted", inReplyTo == null ? "auto-generated" : "auto-replied");
    mail.setHeader("X-Auto-Response-Suppress", "All");
    if (inReplyTo != null) {
      mail.setHeader("In-Reply-To", inReplyTo);
      mail.setHeader("References", inReplyTo);
    }
    MimeMultipart parts = new MimeMultipart();
    MimeBodyPart body = new MimeBodyPart();
    body.setText(text, "UTF-8");
    parts.addBodyPart(body);
    for (Map.Entry<String, Path> file : files.entrySet()) {
      parts.addBodyPart(attachment(file.getKey(), file.getValue()));
    }
    mail.setContent(parts);
    mail.saveChanges();
    return mail;
  }

  public static String contentTypeOf(String name) {
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "pdf", "PDF" -> "application/pdf";
      case "json" -> "application/json";
      case "csv" -> "text/csv";
      default -> "application/octet-stream";
    };
  }

  private static MimeBodyPart attachment(String name, Path file) throws MessagingException {
    ParameterList parameters = new ParameterList();
    parameters.set("filename", name.replace('/', '_'), "UTF-8");
    MimeBodyPart part = new MimeBodyPart();
    part.setDataHandler(new DataHandler(new FileDataSource(file.toFile())));
    part.setHeader("Content-Type", contentTypeOf(name));
    part.setHeader("Content-Transfer-Encoding", "base64");
    part.setHeader(
        "Content-Disposition", new ContentDisposition("attachment", parameters).toString());
    return part;
  }
}
