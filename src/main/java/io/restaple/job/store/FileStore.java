package io.restaple.job.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Keeps originals and copies of outputs. A key is a job id, a slash and a plain name. */
public interface FileStore {
  static String originalOf(UUID job) {
    return job + "/original";
  }

  /** Where a file is kept that was not split as it came in, such as a mail with a damaged part. */
  static String containerOf(UUID job) {
    return job + "/container";
  }

  /** Takes the file away from the caller. It is durable on return. */
  void put(String key, Path file) throws IOException;

  /** A local file with the content, to be read and not changed. */
  Optional<Path> get(String key) throws IOException;

  /** The keys of a job's files. */
  List<String> keys(UUID job) throws IOException;

  /** Like {@link #get}, for reading once: nothing is kept on this node's disk. */
  Optional<InputStream> open(String key) throws IOException;

  /** Deletes all files of a job. */
  void delete(UUID job) throws IOException;

  /** Frees local space that holds nothing of its own. */
  default void tidy() throws IOException {}
}
