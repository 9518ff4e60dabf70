package io.restaple.read;

import io.restaple.batch.Batch;
import io.restaple.batch.Progress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Opens batches for reading. */
public final class BatchReader implements AutoCloseable {

  public BatchReader(ReadSettings settings, @Nullable Path readings, Progress progress) {}

  /** Opens the file, whatever its name, and checks it against the limits. */
  public OpenPages open(Batch batch) {
    throw new UnsupportedOperationException();
  }

  /** Deletes the kept readings of a file. */
  public void forget(String sha256) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
