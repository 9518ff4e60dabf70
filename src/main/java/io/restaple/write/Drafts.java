package io.restaple.write;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * A job's hidden folder inside the output folder, where files are made before they get their names.
 * Closing it also clears what an earlier, killed attempt at the job left there.
 */
final class Drafts implements AutoCloseable {
  private static final Object RENAMING = new Object();

  private final Path folder;

  Drafts(Path output, UUID jobId) throws IOException {
    folder = Files.createDirectories(output.resolve(".restaple-" + jobId));
  }

  /** A path at which to make a file. */
  Path next() {
    return folder.resolve("." + UUID.randomUUID() + ".part");
  }

  /** Gives a finished draft its name in one step, unless that name is taken. */
  static boolean publish(Path draft, Path target) throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    try {
      rename(draft, target);
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }

  /** Makes sure that a draft's bytes would outlast a power failure. */
  static void sync(Path draft) throws IOException {
    try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      file.force(false);
    }
  }

  /** A hard link cannot replace a file, even in a race with another process; a move can. */
  private static void rename(Path draft, Path target) throws IOException {
    try {
      Files.createLink(target, draft);
    } catch (FileAlreadyExistsException e) {
      throw e;
    } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
      synchronized (RENAMING) {
        Files.move(draft, target);
      }
      return;
    }
    Files.delete(draft);
  }

  @Override
  public void close() throws IOException {
    try (DirectoryStream<Path> left = Files.newDirectoryStream(folder)) {
      for (Path draft : left) {
        Files.deleteIfExists(draft);
      }
    }
    Files.deleteIfExists(folder);
  }
}
