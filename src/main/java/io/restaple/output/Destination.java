package io.restaple.output;

import io.restaple.batch.Causes;
import io.restaple.job.store.Bucket;
import io.restaple.remote.Outbox;
import io.restaple.remote.SftpServer;
import java.nio.file.Path;
import java.util.List;

/** A place that files are sent to. */
public sealed interface Destination {
  /** Where a file of this name ends up, fit to show. Only a local path has no scheme. */
  String locate(String name);

  /** A local folder or a mounted share. */
  record Folder(Path path) implements Destination {
    @Override
    public String locate(String name) {
      return path.resolve(name).toString();
    }
  }

  /**
   * A folder on an SFTP server.
   *
   * @param direct files are written under their own names, since the server forbids renames
   */
  record Sftp(SftpServer server, boolean direct) implements Destination {
    @Override
    public String locate(String name) {
      return server + name;
    }
  }

  /** A folder in a bucket. */
  record S3(Bucket bucket) implements Destination {
    @Override
    public String locate(String name) {
      return bucket + name;
    }
  }

  /** Attachments of a mail. */
  record Mail(Outbox outbox, List<String> to) implements Destination {
    @Override
    public String locate(String name) {
      return "mailto:" + String.join(",", to) + "/" + name;
    }
  }

  /** Any Camel endpoint. It gets one message for each file. */
  record Endpoint(String uri) implements Destination {
    @Override
    public String locate(String name) {
      return this + "/" + name;
    }

    /** The path of a web address may be a secret too, as with chat hooks. */
    @Override
    public String toString() {
      return Causes.mask(uri).replaceFirst("\\?.*", "").replaceFirst("^(https?://[^/]+).*", "$1");
    }
  }
}
