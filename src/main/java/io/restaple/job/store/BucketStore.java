package io.restaple.job.store;

import io.restaple.batch.Causes;
import io.restaple.disk.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;

/** Stored files in a bucket that all nodes share. Those in use are cached on this node's disk. */
public final class BucketStore implements FileStore, AutoCloseable {
  private static final Duration CACHED_FOR = Duration.ofHours(1);

  /** The bucket did not do what it was asked. */
  public static final class Unavailable extends IOException {
    private static final long serialVersionUID = 1L;

    Unavailable(String message) {
      super(message);
    }
  }

  private final Bucket bucket;
  private final S3Client client;
  private final Path cache;
  private final Clock clock;

  public BucketStore(Bucket bucket, Path cache, Clock clock) throws IOException {
    this.bucket = bucket;
    this.client = bucket.client();
    this.cache = Files.createDirectories(cache);
    this.clock = clock;
  }

  @Override
  public void put(String key, Path file) throws IOException {
    try {
      client.putObject(put -> put.bucket(bucket.name()).key(bucket.prefix() + key), file);
    } catch (SdkException e) {
      throw unavailable(e);
    }
    // A worker may be reading the cached copy, so its name must never be without a file.
    if (Files.exists(cached(key))) {
      WholeFile.cache(cached(key), out -> Files.copy(file, out));
    }
    Files.delete(file);
  }

  @Override
  public Optional<Path> get(String key) throws IOException {
    Path file = cached(key);
    try {
      return Optional.of(Files.setLastModifiedTime(file, FileTime.from(clock.instant())));
    } catch (NoSuchFileException notCached) {
      return download(key, file);
    }
  }

  private Optional<Path> download(String key, Path file) throws IOException {
    Optional<InputStream> content = open(key);
    if (content.isEmpty()) {
      return Optional.empty();
    }
    try (InputStream in = content.get()) {
      WholeFile.cache(file, in::transferTo);
      return Optional.of(file);
    } catch (SdkException e) {
      throw unavailable(e);
    }
  }

  @Override
  public Optional<InputStream> open(String key) throws IOException {
    try {
      return Optional.of(
          client.getObject(get -> get.bucket(bucket.name()).key(bucket.prefix() + key)));
    } catch (NoSuchKeyException e) {
      return Optional.empty();
    } catch (SdkException e) {
      throw unavailable(e);
    }
  }

  @Override
  public List<String> keys(UUID job) throws IOException {
    String folder = bucket.prefix() + job + "/";
    try {
      return client
          .listObjectsV2Paginator(list -> list.bucket(bucket.name()).prefix(folder))
          .contents()
          .stream()
          .map(object -> object.key().substring(bucket.prefix().length()))
          .toList();
    } catch (SdkException e) {
      throw unavailable(e);
    }
  }

  @Override
  public void delete(UUID job) throws IOException {
    try {
      for (String key : keys(job)) {
        client.deleteObject(delete -> delete.bucket(bucket.name()).key(bucket.prefix() + key));
        Files.deleteIfExists(cached(key));
      }
    } catch (SdkException e) {
      throw unavailable(e);
    }
  }

  /** A file that is open stays readable after this. */
  @Override
  public void tidy() throws IOException {
    long oldest = clock.millis() - CACHED_FOR.toMillis();
    try (Stream<Path> files = Files.list(cache)) {
      for (Path file : files.filter(f -> f.toFile().lastModified() < oldest).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Throws if the bucket does not answer. */
  public void ping() throws IOException {
    try {
      client.listObjectsV2(list -> list.bucket(bucket.name()).prefix(bucket.prefix()).maxKeys(1));
    } catch (SdkException e) {
      throw unavailable(e);
    }
  }

  private Path cached(String key) {
    return cache.resolve(key.replace('/', '.'));
  }

  private IOException unavailable(SdkException cause) {
    IOException failure = new Unavailable("the storage " + bucket + ": " + Causes.describe(cause));
    failure.addSuppressed(cause);
    return failure;
  }

  @Override
  public void close() {
    client.close();
  }
}
