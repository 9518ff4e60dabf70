package io.restaple.backup;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.disk.WholeFile;
import io.restaple.job.store.Database;
import io.restaple.job.store.FileStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jdbi.v3.core.Handle;

/**
 * Writes a backup beside a running service. The tables are taken at one moment, and the stored
 * files after them: a file is stored before the row that names it, so all are there but those that
 * retention removes meanwhile.
 */
public final class Backup {
  private static final String KEPT = "SELECT id FROM jobs WHERE original_kept = 1";

  private final Database database;
  private final FileStore files;
  private final Set<String> kept = new TreeSet<>();
  private final Set<String> withoutFiles = new TreeSet<>();
  private long jobs;
  private long storedFiles;

  public Backup(Database database, FileStore files) {
    this.database = database;
    this.files = files;
  }

  /** The file appears only when it is whole, and replaces nothing but an earlier backup. */
  public Manifest writeTo(Path file, HomeFiles home, Instant now) throws IOException {
    if (Files.exists(file) && !Archive.isOne(file)) {
      throw new BadInputException(file + " is there already, and is no backup");
    }
    int version = database.schemaVersion();
    if (version == 0) {
      throw new BadInputException("no service has used " + database.settings() + " yet");
    }
    WholeFile.writePrivate(
        file,
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(out)) {
            database.snapshot(handle -> addTables(handle, zip));
            addHome(home, zip);
            addStoredFiles(zip);
            Set<String> still =
                database.jdbi().withHandle(h -> h.select(KEPT).mapTo(String.class).set());
            List<String> expired = kept.stream().filter(job -> !still.contains(job)).toList();
            expired.forEach(withoutFiles::remove);
            zip.putNextEntry(new ZipEntry(Manifest.NAME));
            zip.write(
                new ObjectMapper()
                    .writeValueAsBytes(
                        new Manifest(
                            Manifest.FORMAT,
                            version,
                            now.truncatedTo(ChronoUnit.SECONDS).toString(),
                            jobs,
                            storedFiles,
                            home.withSecrets(),
                            expired)));
          }
        });
    try (Archive written = Archive.open(file)) {
      return written.manifest();
    }
  }

  /** The jobs whose files should have been in the store, and were not. */
  public Set<String> withoutFiles() {
    return withoutFiles;
  }

  private void addTables(Handle handle, ZipOutputStream zip) throws IOException {
    kept.addAll(handle.select(KEPT).mapTo(String.class).list());
    jobs = handle.select("SELECT COUNT(*) FROM jobs").mapTo(long.class).one();
    for (SchemaTable table : SchemaTable.allIn(handle)) {
      zip.putNextEntry(new ZipEntry(Manifest.entryOf(table)));
      TableRows.write(handle, table, zip);
    }
  }

  private static void addHome(HomeFiles home, ZipOutputStream zip) throws IOException {
    for (String name : home.inside()) {
      try (InputStream in = Files.newInputStream(home.home().resolve(name))) {
        zip.putNextEntry(new ZipEntry(Manifest.HOME + name));
        in.transferTo(zip);
      } catch (NoSuchFileException removedMeanwhile) {
        // It is no longer part of the home.
      }
    }
  }

  private void addStoredFiles(ZipOutputStream zip) throws IOException {
    zip.closeEntry();
    zip.setLevel(Deflater.NO_COMPRESSION); // scans are compressed already
    for (String job : kept) {
      long before = storedFiles;
      for (String key : files.keys(UUID.fromString(job))) {
        Optional<InputStream> content = files.open(key);
        if (content.isPresent()) {
          try (InputStream in = content.get()) {
            zip.putNextEntry(new ZipEntry(Manifest.FILES + key));
            in.transferTo(zip);
            storedFiles++;
          }
        }
      }
      if (storedFiles == before) {
        withoutFiles.add(job);
      }
    }
  }
}
