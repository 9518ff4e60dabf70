package io.restaple.backup;

import io.restaple.batch.BadInputException;
import io.restaple.disk.WholeFile;
import io.restaple.job.store.Database;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jdbi.v3.core.Handle;

/**
 * Puts a backup into a home without data. The rows come last and in one transaction, so a restore
 * that was cut short can be run again. The tables stay at the backup's version until a service
 * starts, so that the release which made them can run on them.
 */
public final class Restore {
  private static final String ASIDE = ".from-backup";

  private final Archive archive;
  private final Path home;
  private final List<Path> made = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  public Restore(Archive archive, Path home) {
    this.archive = archive;
    this.home = home;
  }

  /** A file that the home has of its own stays, since it may say where the data now goes. */
  public void putHomeFiles() throws IOException {
    for (String name : archive.namesIn(Manifest.HOME)) {
      if (!name.startsWith(HomeFiles.READINGS)) {
        try {
          putHomeFile(name);
        } catch (FileSystemException e) {
          if (!name.startsWith("channels/") || Files.isWritable(home.resolve("channels"))) {
            throw e;
          }
          notes.add(name + " was left out, as its folder is read-only");
        }
      }
    }
  }

  private void putHomeFile(String name) throws IOException {
    Path file = home.resolve(name);
    if (Files.exists(file)) {
      try (InputStream in = archive.read(Manifest.HOME + name)) {
        if (Arrays.equals(in.readAllBytes(), Files.readAllBytes(file))) {
          return;
        }
      }
      file = home.resolve(name + ASIDE);
    }
    Files.createDirectories(file.resolveSibling(""));
    WholeFile.writePrivate(file, out -> archive.copy(Manifest.HOME + name, out));
    made.add(file);
    if (!file.equals(home.resolve(name))) {
      notes.add("this home's " + name + " was kept; the backup's is " + name + ASIDE);
    }
  }

  /** Takes back {@link #putHomeFiles}. */
  public void undo() throws IOException {
    for (Path file : made) {
      Files.deleteIfExists(file);
    }
  }

  /** What the operator has to see to. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Fills the database and the file store.
   *
   * @throws BadInputException if the database is in use, or cannot take this backup
   */
  public void putData(Database database, FileStore files, Scratch scratch) throws IOException {
    prepare(database);
    Set<String> expired = Set.copyOf(archive.manifest().expired());
    try (Scratch.Folder folder = scratch.open()) {
      for (String key : archive.namesIn(Manifest.FILES)) {
        if (!expired.contains(key.substring(0, key.indexOf('/')))) {
          Path copy = folder.newFile();
          WholeFile.cache(copy, out -> archive.copy(Manifest.FILES + key, out));
          files.put(key, copy);
        }
      }
    }
    for (String name : archive.namesIn(Manifest.HOME + HomeFiles.READINGS)) {
      Path file = home.resolve(HomeFiles.READINGS + name);
      Files.createDirectories(file.resolveSibling(""));
      WholeFile.cache(file, out -> archive.copy(Manifest.HOME + HomeFiles.READINGS + name, out));
    }
    database.longTransaction(handle -> putRows(handle, !database.settings().isSqlite()));
  }

  private void prepare(Database database) {
    int wanted = archive.manifest().schemaVersion();
    if (wanted > database.newestSchemaVersion()) {
      throw Archive.tooNew();
    }
    int present = database.schemaVersion();
    if (present > wanted || (present > 0 && database.jdbi().withHandle(Restore::isInUse))) {
      throw new BadInputException(
          database.settings()
              + " has been used already; restore into a home without data, or name an empty database in database.url");
    }
    database.migrateTo(wanted);
  }

  /** Every start of a service notes its channels. */
  private static boolean isInUse(Handle handle) {
    String sql =
        "SELECT 1 WHERE EXISTS (SELECT 1 FROM jobs) OR EXISTS (SELECT 1 FROM channel_files)";
    return handle.select(sql).mapTo(int.class).findOne().isPresent();
  }

  private void putRows(Handle handle, boolean postgres) throws IOException {
    List<SchemaTable> tables = SchemaTable.allIn(handle);
    for (int i = tables.size() - 1; i >= 0; i--) {
      handle.execute("DELETE FROM " + tables.get(i).name()); // what a migration has put there
    }
    for (SchemaTable table : tables) {
      try (InputStream rows = archive.read(Manifest.entryOf(table))) {
        TableRows.load(handle, table, rows, postgres);
      }
    }
    handle.execute(
        "UPDATE tasks SET node = NULL, lease = NULL, lease_until = 0, queued_at = 0, starts = 0");
    for (String job : archive.manifest().expired()) {
      // One that was not finished then had been finished and cleared by the end of the backup.
      handle.execute(
          "DELETE FROM jobs WHERE id = ? AND status IN ('pending', 'processing', 'review', 'failed')",
          job);
      handle.execute("DELETE FROM tasks WHERE job_id = ?", job);
      handle.execute("DELETE FROM reviews WHERE job_id = ? AND status = 'pending'", job);
      handle.execute("UPDATE jobs SET original_kept = 0 WHERE id = ?", job);
    }
    tables.stream()
        .filter(table -> table.name().equals("search_jobs"))
        .forEach(table -> indexAgain(handle, table));
  }

  /** The first schemas kept the indexer's queue in this table. */
  private static void indexAgain(Handle handle, SchemaTable searchJobs) {
    String due =
        searchJobs.columns().containsKey("stage")
            ? "stage = 'rest', due_at = 0, node = NULL, lease = NULL, starts = 0"
            : "edition = 0";
    handle.execute("UPDATE search_jobs SET embedded_by = '', " + due);
  }
}
