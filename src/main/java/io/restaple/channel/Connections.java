package io.restaple.channel;

import io.restaple.batch.Causes;
import io.restaple.disk.Folders;
import io.restaple.job.store.Bucket;
import io.restaple.output.Destination;
import io.restaple.source.ChannelSource;
import io.restaple.source.FolderSource;
import io.restaple.source.FtpSource;
import io.restaple.source.MailSource;
import io.restaple.source.PollRules;
import io.restaple.source.S3Source;
import io.restaple.source.SftpSource;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.CamelContext;
import org.apache.camel.component.file.remote.FtpEndpoint;
import org.apache.camel.component.file.remote.RemoteFileConfiguration;
import org.apache.camel.component.file.remote.RemoteFileEndpoint;
import org.apache.camel.component.file.remote.RemoteFileOperations;
import org.apache.camel.component.file.remote.SftpConfiguration;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.commons.net.ftp.FTPClient;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.EncodingType;

/** Signs in to a channel's servers and looks at its folders. Nothing is taken, written or sent. */
public final class Connections {
  /**
   * How one attempt went.
   *
   * @param part {@code source}, or the parameter that names a destination
   */
  public record Result(String part, boolean ok, String message) {}

  @FunctionalInterface
  private interface Probe {
    /** Says what was found, or throws. */
    String make() throws Exception;
  }

  private Connections() {}

  public static List<Result> test(Channel channel) {
    List<Result> results = new ArrayList<>();
    results.add(result("source", () -> reach(channel.source())));
    channel.destinations().forEach((part, to) -> results.add(result(part, () -> reach(to))));
    return results;
  }

  private static Result result(String part, Probe attempt) {
    try {
      return new Result(part, true, attempt.make());
    } catch (Exception e) {
      return new Result(part, false, Causes.describe(e));
    }
  }

  private static String reach(@Nullable ChannelSource source) throws Exception {
    if (source instanceof FolderSource folder) {
      return reach(folder.path(), folder.pollRules().after() != PollRules.After.KEEP);
    }
    if (source instanceof FtpSource ftp) {
      list("ftp://test", ftp.server().configuration(), ftp.server().client());
      return "reached " + ftp.server();
    }
    if (source instanceof SftpSource sftp) {
      list("sftp://test", sftp.server().configuration(), null);
      return "reached " + sftp.server();
    }
    if (source instanceof S3Source s3) {
      return reach(s3.bucket());
    }
    if (source instanceof MailSource mail) {
      mail.server().tryOut(mail.folder(), Clock.systemUTC());
      return "reached " + mail.server();
    }
    return source == null ? "a plain route is not tried" : "uploads need no connection";
  }

  private static String reach(Destination to) throws Exception {
    if (to instanceof Destination.Folder folder) {
      return reach(folder.path(), true);
    }
    if (to instanceof Destination.Sftp sftp) {
      SftpConfiguration home = sftp.server().configuration();
      home.setDirectory("."); // the folder itself is made on first use
      list("sftp://test", home, null);
      return "signed in for " + sftp.server();
    }
    if (to instanceof Destination.S3 s3) {
      return reach(s3.bucket());
    }
    if (to instanceof Destination.Mail mail) {
      mail.outbox().server().tryOut(null, Clock.systemUTC());
      return "reached " + mail.outbox().server();
    }
    return "a Camel endpoint is not tried";
  }

  private static String reach(Path folder, boolean writing) throws IOException {
    Path there = Folders.nearestExisting(folder);
    boolean exists = there.equals(folder);
    if (!Files.isDirectory(there)) {
      throw new IOException(there + " is no folder");
    }
    if ((writing || !exists) ? !Files.isWritable(there) : !Files.isReadable(there)) {
      throw new AccessDeniedException(there.toString());
    }
    return exists ? "reached " + folder : folder + " is not there yet, and can be made";
  }

  private static String reach(Bucket bucket) {
    try (S3Client client = bucket.client()) {
      client.listObjectsV2(
          list ->
              list.bucket(bucket.name())
                  .prefix(bucket.prefix())
                  .encodingType(EncodingType.URL)
                  .maxKeys(1));
      return "reached " + bucket;
    }
  }

  private static void list(String uri, RemoteFileConfiguration server, @Nullable FTPClient client)
      throws Exception {
    try (CamelContext camel = new DefaultCamelContext()) {
      camel.start();
      RemoteFileEndpoint<?> endpoint = camel.getEndpoint(uri, RemoteFileEndpoint.class);
      endpoint.setConfiguration(server);
      endpoint.setMaximumReconnectAttempts(0);
      if (endpoint instanceof FtpEndpoint<?> ftp) {
        ftp.setFtpClient(client);
      }
      RemoteFileOperations<?> connection = endpoint.createRemoteFileOperations();
      // Hanging up fails too after a failed login, and must not hide its cause.
      try (AutoCloseable unused = connection::forceDisconnect) {
        connection.connect(server, null);
        connection.listFiles(server.getDirectory());
      }
    }
  }
}
