package io.restaple.output;

import io.restaple.config.Options;
import io.restaple.job.store.Bucket;
import io.restaple.remote.Outbox;
import io.restaple.remote.Required;
import io.restaple.remote.SftpServer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads destinations from a channel's parameters. One parameter gives the kind or a Camel URI, and
 * those that start with its name and a dot give the rest.
 */
public final class Destinations {
  private Destinations() {}

  public static Destination output(Options options, Path baseDir, boolean inUse) {
    String subdir = options.text("output_subdir", "default");
    Destination other = optional(options, "output", inUse);
    if (other != null) {
      return other;
    }
    try {
      Path folder = baseDir.resolve(subdir).normalize();
      if (folder.startsWith(baseDir)) {
        return new Destination.Folder(folder);
      }
      options.reject("output_subdir", "must be a folder inside " + baseDir);
    } catch (InvalidPathException e) {
      options.reject("output_subdir", "is not a path: " + e.getReason());
    }
    return new Destination.Folder(baseDir);
  }

  public static @Nullable Destination optional(Options options, String key, boolean inUse) {
    Optional<String> given = options.text(key);
    String at = key + ".";
    return switch (given.orElse("")) {
      case "" -> null;
      case "folder" -> {
        Required.text(options, at + "path");
        yield new Destination.Folder(options.path(at + "path").orElse(options.home()));
      }
      case "sftp" ->
          new Destination.Sftp(
              SftpServer.read(options, at, inUse), options.flag(at + "direct_write", false));
      case "s3" -> {
        Required.text(options, at + "bucket");
        yield new Destination.S3(Bucket.read(options, at, inUse));
      }
      case "mail" -> {
        Required.text(options, at + "to");
        List<String> to = options.list(at + "to");
        to.forEach(address -> Outbox.checkAddress(options, at + "to", address, inUse));
        yield new Destination.Mail(Outbox.read(options, at, null, inUse), to);
      }
      default -> endpoint(options, key, inUse);
    };
  }

  private static Destination endpoint(Options options, String key, boolean inUse) {
    String uri = options.secret(key).orElseThrow();
    String scheme = uri.replaceFirst("(?s):.*", "");
    if (inUse && !uri.matches("(?s)[a-z][a-z0-9+-]+:.+")) {
      options.reject(key, "must be folder, sftp, s3, mail or the URI of a Camel endpoint");
    } else if (inUse
        && Destinations.class.getResource("/META-INF/services/org/apache/camel/component/" + scheme)
            == null) {
      options.reject(key, "needs the Camel component '" + scheme + "', which is not installed");
    }
    return new Destination.Endpoint(uri);
  }
}
