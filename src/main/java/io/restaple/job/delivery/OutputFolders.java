package io.restaple.job.delivery;

import io.restaple.disk.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;

/**
 * Tells a share that is not mounted from a folder that is yet to be made, by remembering where this
 * node has written before. What is written under a bare mount point vanishes with the next mount.
 */
public final class OutputFolders {
  private final Jdbi jdbi;
  private final String node;
  private final Path own;
  private final boolean clustered;

  /**
   * Sets what is known.
   *
   * @param own the home's own output folder, which people clear out and expect to come back
   * @param clustered whether other nodes, with other folders, have written the jobs so far
   */
  public OutputFolders(Jdbi jdbi, String node, Path own, boolean clustered) {
    this.jdbi = jdbi;
    this.node = node;
    this.own = own;
    this.clustered = clustered;
  }

  /**
   * Makes a folder ready to be written to.
   *
   * @throws IOException if it looks as if its share were not mounted
   */
  public void prepare(Path folder) throws IOException {
    String sql = "SELECT mount_point FROM output_folders WHERE node = ? AND path = ?";
    Optional<Path> before =
        jdbi.withHandle(h -> h.select(sql, node, folder.toString()).mapTo(String.class).findOne())
            .map(Path::of);
    Path now = mountPointOf(folder);
    boolean missing = !Files.exists(folder);
    if (before.filter(was -> was.startsWith(now) && !was.equals(now)).isPresent()
        && (missing || isEmpty(folder))) {
      throw new IOException(
          before.get()
              + " is not mounted; if the folder is meant to be local now, put any file into it");
    }
    if (missing && !folder.startsWith(own) && (before.isPresent() || wasWrittenTo(folder))) {
      throw new IOException("the folder is gone; mount its share, or make the folder again");
    }
    if (missing) {
      create(folder);
    }
    if (!before.equals(Optional.of(now))) {
      String note =
          """
          INSERT INTO output_folders (node, path, mount_point) VALUES (?, ?, ?)
          ON CONFLICT (node, path) DO UPDATE SET mount_point = excluded.mount_point
          """;
      jdbi.useHandle(h -> h.execute(note, node, folder.toString(), now.toString()));
    }
  }

  /** Folders were not always noted, but the files in them were. */
  private boolean wasWrittenTo(Path folder) {
    String sql = "SELECT 1 FROM outputs WHERE is_sent = 1 AND substr(path, 1, ?) = ? LIMIT 1";
    String start = folder + File.separator;
    int length = start.codePointCount(0, start.length());
    return !clustered
        && jdbi.withHandle(h -> h.select(sql, length, start).mapTo(int.class).findOne())
            .isPresent();
  }

  private static void create(Path folder) throws IOException {
    Path existing = Folders.nearestExisting(folder);
    Files.createDirectories(folder);
    for (Path up = folder.getParent(); up != null && up.startsWith(existing); up = up.getParent()) {
      Folders.sync(up);
    }
  }

  private static Path mountPointOf(Path folder) throws IOException {
    Path point = Folders.nearestExisting(folder).toRealPath();
    if (!point.getFileSystem().supportedFileAttributeViews().contains("unix")) {
      return Objects.requireNonNull(point.getRoot());
    }
    Object device = Files.getAttribute(point, "unix:dev");
    for (Path up = point.getParent();
        up != null && device.equals(Files.getAttribute(up, "unix:dev"));
        up = up.getParent()) {
      point = up;
    }
    return point;
  }

  private static boolean isEmpty(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.findAny().isEmpty();
    }
  }
}
