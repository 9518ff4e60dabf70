package io.restaple.job.store;

import io.restaple.disk.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** The service's temporary files. What a killed process left behind goes at the next start. */
public final class Scratch {
  /** A folder that is deleted with its content when closed. */
  public record Folder(Path path) implements AutoCloseable {
    /** A name that nothing in the folder has. */
    public Path newFile() {
      return path.resolve(UUID.randomUUID().toString());
    }

    @Override
    public void close() throws IOException {
      Folders.delete(path);
    }
  }

  private final Path root;

  public Scratch(Path root) throws IOException {
    this.root = root;
    Folders.delete(root);
    Files.createDirectories(root);
  }

  public Path root() {
    return root;
  }

  public Folder open() throws IOException {
    return new Folder(Files.createDirectories(root.resolve(UUID.randomUUID().toString())));
  }
}
