package io.restaple.job.store;

import io.restaple.disk.Folders;
import io.restaple.disk.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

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
    WholeFile.move(file, target);
    for (Path above = folder.getParent(); above != null && above.startsWith(root); ) {
      Folders.sync(above);
      above = above.getParent();
    }
  }

  @Override
  public Optional<Path> get(String key) {
    return Optional.of(pathOf(key)).filter(Files::isRegularFile);
  }

  @Override
  public List<String> keys(UUID job) throws IOException {
    try (Stream<Path> files = Files.list(pathOf(job.toString()))) {
      return files
          .map(file -> String.valueOf(file.getFileName()))
          .filter(name -> !name.startsWith("."))
          .map(name -> job + "/" + name)
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  @Override
  public Optional<InputStream> open(String key) throws IOException {
    try {
      return Optional.of(Files.newInputStream(pathOf(key)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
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
