package io.restaple.job;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.restaple.read.Folders;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;

/** Stored files in a local folder. */
public final class FolderStore implements FileStore {
  private final Path root;

  public FolderStore(Path root) {
    this.root = root;
  }

  @Override
  public void put(String key, Path file) throws IOException {
    Path target = pathOf(key);
    Path folder = Files.createDirectories(target.resolveSibling(""));
    // The first move may be a copy between file systems; only the second is atomic.
    Path partial = Files.move(file, folder.resolve("." + UUID.randomUUID()));
    try (FileChannel content = FileChannel.open(partial, WRITE)) {
      content.force(true);
    }
    Files.move(partial, target, ATOMIC_MOVE);
    if (root.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      for (Path above = folder; above != null && above.startsWith(root); ) {
        try (FileChannel entries = FileChannel.open(above, READ)) {
          entries.force(true);
        }
        above = above.getParent();
      }
    }
  }

  @Override
  public Optional<Path> get(String key) {
    return Optional.of(pathOf(key)).filter(Files::isRegularFile);
  }

  @Override
  public void delete(UUID job) throws IOException {
    Folders.delete(pathOf(job.toString()));
  }

  /** Spread over 256 folders, so that none grows too long. */
  private Path pathOf(String key) {
    return root.resolve(key.substring(0, 2)).resolve(key);
  }
}
