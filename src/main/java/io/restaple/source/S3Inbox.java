package io.restaple.source;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.job.intake.Arrival;
import io.restaple.job.store.Bucket;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.EncodingType;
import software.amazon.awssdk.services.s3.model.GetObjectRequest;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;
import software.amazon.awssdk.services.s3.model.S3Object;

/**
 * Finds the objects of a bucket that have not been taken, and acknowledges those that have. Camel's
 * S3 consumer would download every kept object again at each poll.
 */
public final class S3Inbox {
  private static final int PRECONDITION_FAILED = 412;

  private final String channel;
  private final S3Source source;
  private final Bucket bucket;
  private final S3Client client;
  private final SourceHealth health;
  private final SourceContext context;

  /** Saves asking the database about every kept object at every poll. */
  private Set<String> known = new HashSet<>();

  S3Inbox(
      String channel,
      S3Source source,
      S3Client client,
      SourceHealth health,
      SourceContext context) {
    this.channel = channel;
    this.source = source;
    this.bucket = source.bucket();
    this.client = client;
    this.health = health;
    this.context = context;
  }

  /** Goes through the whole listing, however many pages it has. */
  public List<S3Object> untaken() {
    ListObjectsV2Request listing =
        ListObjectsV2Request.builder()
            .bucket(bucket.name())
            .prefix(bucket.prefix())
            .delimiter(source.pollRules().recursive() ? null : "/")
            .encodingType(EncodingType.URL) // XML cannot carry a control character
            .build();
    Set<String> stillThere = new HashSet<>();
    try {
      List<S3Object> found =
          client.listObjectsV2Paginator(listing).contents().stream()
              .filter(object -> !object.key().startsWith(donePrefix()))
              .filter(object -> !isFolderMarker(object))
              .filter(object -> source.pollRules().includes(nameOf(object)))
              .filter(object -> !(isKept(object) && stillThere.add(identity(object))))
              .filter(this::isWithinLimit)
              .toList();
      known = stillThere;
      health.up();
      return found;
    } catch (SdkException e) {
      health.down(e);
      return List.of();
    }
  }

  private static boolean isFolderMarker(S3Object object) {
    return object.key().endsWith("/") || object.key().endsWith("_$folder$");
  }

  private boolean isWithinLimit(S3Object object) {
    boolean within = object.size() <= context.maxFileBytes();
    if (!within) {
      health.handleException(
          new BadInputException(object.key() + " is larger than limits.max_file_mb"));
    }
    return within;
  }

  private boolean isKept(S3Object object) {
    return source.pollRules().after() == PollRules.After.KEEP
        && (known.contains(identity(object)) || context.receipts().has(channel, identity(object)));
  }

  /** A request object, because Camel would read a key in a header as an expression. */
  public GetObjectRequest request(S3Object object) {
    return GetObjectRequest.builder()
        .bucket(bucket.name())
        .key(object.key())
        .ifMatch(object.eTag())
        .build();
  }

  public Incoming fetch(Exchange exchange) throws IOException, InvalidPayloadException {
    S3Object object = Objects.requireNonNull(exchange.getVariable("object", S3Object.class));
    Path copy = context.folderFor(exchange).newFile();
    try (InputStream in = exchange.getMessage().getMandatoryBody(InputStream.class)) {
      Files.copy(in, copy);
    }
    if (Files.size(copy) != object.size()) {
      throw new IOException("the download of " + nameOf(object) + " broke off");
    }
    Arrival arrival = Arrival.file(channel, subfolderOf(object), nameOf(object), identity(object));
    return Incoming.toSplit(arrival, copy);
  }

  /** An object that was replaced meanwhile stays for the next poll. */
  public void taken(S3Object object) {
    if (source.pollRules().after() == PollRules.After.KEEP) {
      context.receipts().add(channel, identity(object));
      return;
    }
    if (source.pollRules().after() == PollRules.After.MOVE) {
      client.copyObject(
          copy ->
              copy.sourceBucket(bucket.name())
                  .sourceKey(object.key())
                  .destinationBucket(bucket.name())
                  .destinationKey(
                      donePrefix()
                          + DoneName.of(subfolderOf(object), nameOf(object), context.clock())));
    }
    client.headObject(head -> head.bucket(bucket.name()).key(object.key()).ifMatch(object.eTag()));
    client.deleteObject(delete -> delete.bucket(bucket.name()).key(object.key()));
  }

  /** It is no trouble that an object was replaced, or that another node was quicker. */
  public void skipped(Exception failure) {
    boolean replaced = failure instanceof S3Exception s3 && s3.statusCode() == PRECONDITION_FAILED;
    if (!replaced && !Causes.include(failure, NoSuchKeyException.class)) {
      health.handleException(failure);
    }
  }

  private String donePrefix() {
    String done = source.pollRules().donePath();
    return (done.startsWith("/") ? "" : bucket.prefix()) + Bucket.asPrefix(done);
  }

  private String subfolderOf(S3Object object) {
    String below = object.key().substring(bucket.prefix().length());
    return below.substring(0, Math.max(0, below.lastIndexOf('/')));
  }

  private static String nameOf(S3Object object) {
    return object.key().substring(object.key().lastIndexOf('/') + 1);
  }

  private String identity(S3Object object) {
    return String.join(
        "\n", bucket.name(), object.key(), object.eTag(), String.valueOf(object.lastModified()));
  }
}
