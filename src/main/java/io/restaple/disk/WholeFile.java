package io.restaple.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file under a hidden name and then renames it, so that nobody ever reads half of it. The
 * file's folder must exist.
 */
public final class WholeFile {
  /** Supplies the bytes of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private WholeFile() {}

  /** On return the file survives a power failure. */
  public static void write(Path file, Content content) throws IOException {
    replace(file, content, null, true);
  }

  /** Like {@link #write}, for a file that its owner alone can read. */
  public static void writePrivate(Path file, Content content) throws IOException {
    replace(
        file,
        content,
        Folders.isPosix(file) ? PosixFilePermissions.fromString("rw-------") : null,
        true);
  }

  /** For what can be made again: does not wait for the disk. */
  public static void cache(Path file, Content content) throws IOException {
    replace(file, content, null, false);
  }

  /** For a file that people edit too: a link is followed, and permissions are kept. */
  public static void edit(Path file, String text) throws IOException {
    edit(file, text, "rw-r--r--");
  }

  /** Like {@link #edit}, but a new file can be read by its owner alone. */
  public static void editPrivate(Path file, String text) throws IOException {
    edit(file, text, "rw-------");
  }

  /** Makes an empty file that its owner alone can read, unless there is a file already. */
  public static void createPrivate(Path file) throws IOException {
    try {
      if (Folders.isPosix(file)) {
        Files.createFile(
            file,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      } else {
        Files.createFile(file);
      }
    } catch (FileAlreadyExistsException e) {
      // It keeps its content and its permissions.
    }
  }

  /** Like {@link #write}, for a finished file, which may lie on another file system. */
  public static void move(Path finished, Path file) throws IOException {
    Path partial = Files.move(finished, partialOf(file));
    try {
      sync(partial);
      Files.move(partial, file, ATOMIC_MOVE);
      Folders.sync(folderOf(file));
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void edit(Path file, String text, String permissions) throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file;
    Files.createDirectories(folderOf(target));
    Set<PosixFilePermission> wanted = null;
    if (Folders.isPosix(target)) {
      wanted =
          exists
              ? Files.getPosixFilePermissions(target)
              : PosixFilePermissions.fromString(permissions);
    }
    replace(target, out -> out.write(text.getBytes(UTF_8)), wanted, true);
  }

  private static void replace(
      Path file, Content content, @Nullable Set<PosixFilePermission> permissions, boolean durable)
      throws IOException {
    Path partial = partialOf(file);
    try {
      if (permissions != null) {
        Files.createFile(
            partial,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(partial, permissions == null ? CREATE_NEW : WRITE))) {
        content.writeTo(out);
      }
      if (durable) {
        sync(partial);
      }
      if (permissions != null) {
        Files.setPosixFilePermissions(partial, permissions);
      }
      Files.move(partial, file, ATOMIC_MOVE);
      if (durable) {
        Folders.sync(folderOf(file));
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, WRITE)) {
      channel.force(true);
    }
  }

  private static Path partialOf(Path file) {
    return file.resolveSibling("." + UUID.randomUUID() + ".part");
  }

  private static Path folderOf(Path file) {
    return file.toAbsolutePath().resolveSibling("");
  }
}
