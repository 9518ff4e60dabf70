package io.restaple.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.stream.Stream;

/** Syncs folders, and clears away those that Restaple made for itself. */
public final class Folders {
  private Folders() {}

  /** Makes the names in a folder survive a power failure, where the file system can be asked. */
  public static void sync(Path folder) throws IOException {
    if (isPosix(folder)) {
      try (FileChannel entries = FileChannel.open(folder, StandardOpenOption.READ)) {
        entries.force(true);
      } catch (IOException e) {
        // Some shares cannot sync a folder, and a drop folder may be written to but not opened.
        boolean cannotBeAsked =
            e instanceof AccessDeniedException
                || String.valueOf(e.getMessage()).matches("Invalid argument|.* not supported");
        if (!cannotBeAsked) {
          throw e;
        }
      }
    }
  }

  /** Makes a folder if it is not there, and closes it to all but its owner. */
  public static void makePrivate(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    if (isPosix(folder)) {
      Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
    }
  }

  /** The folder, or the closest above it that is there. */
  public static Path nearestExisting(Path folder) {
    Path above = folder.getParent();
    return above == null || Files.exists(folder) ? folder : nearestExisting(above);
  }

  static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Deletes a folder with all that is in it, if it is there. */
  public static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> tree = Files.walk(folder)) {
        for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
          Files.deleteIfExists(path);
        }
      }
    }
  }
}
