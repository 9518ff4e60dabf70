package io.restaple.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** A destination whose files can be read back and renamed. Names are relative to it. */
public interface MovableFiles extends RemoteFolder {

  /**
   * A local file with the content, to be read and not changed; empty if there is no such file.
   *
   * @param spare a free path, at which a remote file is put
   * @throws AccessDeniedException if the destination does not let it be read
   */
  Optional<Path> read(String name, Path spare) throws IOException;

  /**
   * Gives a file a free name, and makes the folders of that.
   *
   * @throws AccessDeniedException if the destination does not allow it
   */
  void move(String from, String to) throws IOException;

  /** Whether a move that is cut short can leave the file under both names. */
  default boolean movesByCopy() {
    return false;
  }
}
