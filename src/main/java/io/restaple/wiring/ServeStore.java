package io.restaple.wiring;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.disk.Folders;
import io.restaple.job.Jobs;
import io.restaple.job.store.Bucket;
import io.restaple.job.store.BucketStore;
import io.restaple.job.store.Database;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.FolderStore;
import io.restaple.job.store.Scratch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.UUID;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/**
 * A home's job store and stored files.
 *
 * @param readings the folder in which page readings are kept
 */
public record ServeStore(Database database, FileStore files, Jobs jobs, Path readings)
    implements AutoCloseable {

  /** Opens them for a command that may run beside the service. */
  public static ServeStore open(Settings settings) {
    return open(settings, Database::open);
  }

  /** Likewise, and leaves the schema as it is. */
  public static ServeStore openAsItIs(Settings settings) {
    return open(settings, Database::openAsItIs);
  }

  private static ServeStore open(Settings settings, Function<DatabaseSettings, Database> connect) {
    Path data = settings.home().resolve("data");
    Bucket bucket = settings.service().storage();
    FileStore files;
    try {
      makePrivate(data);
      files =
          bucket == null
              ? new FolderStore(data.resolve("files"))
              : new BucketStore(bucket, data.resolve("cache"), Clock.systemUTC());
    } catch (IOException e) {
      throw unusable(data, e);
    }
    Database database = connect.apply(settings.service().database());
    Jobs jobs = new Jobs(database.jdbi(), files, Clock.systemUTC());
    return new ServeStore(database, files, jobs, data.resolve("readings"));
  }

  /**
   * The one service of a home.
   *
   * @param id stays the same across restarts, so that the node can free its own leases
   */
  public record Node(String id, Scratch scratch, FileChannel lock) implements AutoCloseable {
    public static Node claim(Path home) {
      Path data = home.resolve("data");
      try {
        if (!Files.isDirectory(data)) {
          Folders.makePrivate(data);
        }
        FileChannel lock = FileChannel.open(data.resolve("lock"), CREATE, WRITE);
        if (!tryLock(lock)) {
          lock.close();
          throw new BadInputException("another 'restaple serve' is already using " + data);
        }
        Path id = data.resolve("node-id");
        if (!Files.exists(id) || Files.size(id) == 0) {
          Files.writeString(id, UUID.randomUUID() + "\n");
        }
        return new Node(Files.readString(id).strip(), new Scratch(data.resolve("tmp")), lock);
      } catch (IOException e) {
        throw unusable(data, e);
      }
    }

    private static boolean tryLock(FileChannel lock) throws IOException {
      try {
        return lock.tryLock() != null;
      } catch (OverlappingFileLockException e) {
        return false;
      }
    }

    @Override
    public void close() throws IOException {
      lock.close();
    }
  }

  /** A volume may belong to another user, who alone can change who reads it. */
  private static void makePrivate(Path data) throws IOException {
    try {
      Folders.makePrivate(data);
    } catch (FileSystemException e) {
      if (!Files.isDirectory(data)) {
        throw e;
      }
      LoggerFactory.getLogger(ServeStore.class)
          .warn("Other users may be able to read {}", Causes.describe(e));
    }
  }

  private static BadInputException unusable(Path data, IOException cause) {
    return new BadInputException("cannot use " + data + ": " + Causes.describe(cause), cause);
  }

  @Override
  public void close() {
    database.close();
    if (files instanceof BucketStore bucket) {
      bucket.close();
    }
  }
}
