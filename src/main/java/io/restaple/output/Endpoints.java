package io.restaple.output;

import io.restaple.job.store.Bucket;
import io.restaple.remote.BeanReferences;
import io.restaple.remote.MailServer;
import java.time.Clock;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.component.file.remote.SftpEndpoint;
import software.amazon.awssdk.services.s3.S3Client;

/** The Camel endpoint of each destination. A file gets its name only once it is complete. */
public final class Endpoints {
  private static final String WHOLE_FILES = "?fileExist=Ignore&tempFileName=.${file:onlyname}.part";

  private final Supplier<CamelContext> camel;
  private final BeanReferences references;
  private final Clock clock;

  public Endpoints(Supplier<CamelContext> camel, BeanReferences references, Clock clock) {
    this.camel = camel;
    this.references = references;
    this.clock = clock;
  }

  public String uriOf(Destination destination) {
    if (destination instanceof Destination.Folder folder) {
      return "file:output"
          + WHOLE_FILES
          + "&file="
          + references.shared(folder, folder.path()::toFile);
    }
    if (destination instanceof Destination.Sftp sftp) {
      return "sftp://output"
          + (sftp.direct() ? "?fileExist=Override" : WHOLE_FILES)
          + "&fastExistsCheck=true&maximumReconnectAttempts=0&configuration="
          + references.shared(sftp.server(), sftp.server()::configuration);
    }
    if (destination instanceof Destination.S3 s3) {
      return "aws2-s3:" + s3.bucket().name() + "?amazonS3Client=" + clientOf(s3.bucket());
    }
    if (destination instanceof Destination.Mail mail) {
      return uriOf(mail.outbox().server());
    }
    return ((Destination.Endpoint) destination).uri();
  }

  /** Connects, if the destination can be asked what it holds. */
  public RemoteFolder folderOf(Destination destination) {
    if (destination instanceof Destination.Sftp sftp) {
      SftpEndpoint endpoint = camel.get().getEndpoint(uriOf(sftp), SftpEndpoint.class);
      String connections = references.shared(sftp, () -> new SftpFolders(sftp.server(), endpoint));
      return references.valueOf(connections, SftpFolders.class).open();
    }
    if (destination instanceof Destination.S3 s3) {
      S3Client client = references.valueOf(clientOf(s3.bucket()), S3Client.class);
      return new BucketFiles(s3.bucket(), client);
    }
    if (destination instanceof Destination.Folder folder) {
      return new LocalFiles(folder.path());
    }
    return name -> OptionalLong.empty();
  }

  private String uriOf(MailServer server) {
    String uri =
        server + "?additionalJavaMailProperties=" + references.shared(server, server::properties);
    if (server.login().username().isEmpty()) {
      return uri;
    }
    return uri
        + "&authenticator="
        + references.shared(server.login(), () -> server.login().authenticator(clock, () -> true));
  }

  private String clientOf(Bucket bucket) {
    return references.shared(bucket, bucket::client);
  }
}
