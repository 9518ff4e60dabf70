package io.restaple.channel.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;

/** Replaces a small file in one step, so that nobody ever reads half of it. */
public final class WholeFile {
  private WholeFile() {}

  /** A file that exists keeps its permissions. */
  static void write(Path file, String text) throws IOException {
    replace(file, text, "rw-r--r--");
  }

  /** A new file can be read by its owner alone. */
  public static void writePrivate(Path file, String text) throws IOException {
    replace(file, text, "rw-------");
  }

  private static void replace(Path file, String text, String permissions) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file;
    Path folder = Files.createDirectories(target.toAbsolutePath().resolveSibling(""));
    Path partial = Files.createTempFile(folder, ".", ".part");
    try {
      Files.writeString(partial, text, StandardOpenOption.SYNC);
      PosixFileAttributeView view =
          Files.getFileAttributeView(partial, PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(
            exists
                ? Files.getPosixFilePermissions(target)
                : PosixFilePermissions.fromString(permissions));
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
