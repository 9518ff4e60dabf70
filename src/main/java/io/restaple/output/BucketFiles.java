package io.restaple.output;

import io.restaple.job.store.Bucket;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** The objects below a bucket's prefix. */
record BucketFiles(Bucket bucket, S3Client client) implements MovableFiles {
  private static final int FORBIDDEN = 403;

  @Override
  public OptionalLong sizeOf(String name) {
    return bucket.sizeOf(client, name);
  }

  @Override
  public Optional<Path> read(String name, Path spare) throws IOException {
    try {
      client.getObject(get -> get.bucket(bucket.name()).key(bucket.prefix() + name), spare);
      return Optional.of(spare);
    } catch (NoSuchKeyException e) {
      return Optional.empty();
    } catch (S3Exception e) {
      throw explained(name, e);
    }
  }

  /** The old key goes only once the new one holds the object. */
  @Override
  public void move(String from, String to) throws IOException {
    try {
      client.copyObject(
          copy ->
              copy.sourceBucket(bucket.name())
                  .sourceKey(bucket.prefix() + from)
                  .destinationBucket(bucket.name())
                  .destinationKey(bucket.prefix() + to));
      client.deleteObject(delete -> delete.bucket(bucket.name()).key(bucket.prefix() + from));
    } catch (S3Exception e) {
      throw explained(from, e);
    }
  }

  @Override
  public boolean movesByCopy() {
    return true;
  }

  private static IOException explained(String name, S3Exception failure) {
    return failure.statusCode() == FORBIDDEN
        ? new AccessDeniedException(name)
        : new IOException(failure);
  }
}
