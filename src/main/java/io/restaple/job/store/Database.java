package io.restaple.job.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool.PoolInitializationException;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.disk.Folders;
import io.restaple.disk.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationState;
import org.flywaydb.core.api.MigrationVersion;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jdbi.v3.core.ConnectionException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.HandleConsumer;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;

/** The connection pool, with the schema brought up to date. */
public final class Database implements AutoCloseable {
  private final HikariDataSource pool;
  private final Jdbi jdbi;
  private final DatabaseSettings settings;

  private Database(HikariDataSource pool, DatabaseSettings settings) {
    this.settings = settings;
    this.pool = pool;
    this.jdbi = ColumnTypes.install(Jdbi.create(pool));
    // Bound values may quote page text, and these messages reach the log.
    jdbi.getConfig(StatementExceptions.class)
        .setMessageRendering(StatementExceptions.MessageRendering.NONE);
  }

  /**
   * Connects and migrates.
   *
   * @throws BadInputException if the database cannot be reached or used
   */
  public static Database open(DatabaseSettings settings) {
    return open(settings, database -> database.migrateTo(MigrationVersion.LATEST));
  }

  /** Connects and changes nothing, since an older release may be running on it. */
  public static Database openAsItIs(DatabaseSettings settings) {
    return open(settings, database -> {});
  }

  private static Database open(DatabaseSettings settings, Consumer<Database> preparation) {
    Database database;
    try {
      database = new Database(new HikariDataSource(poolConfig(settings)), settings);
    } catch (PoolInitializationException | IOException e) {
      throw new BadInputException("cannot open " + Causes.describe(e) + " (" + settings + ")", e);
    }
    try {
      refuseNewer(database.flyway().load());
      preparation.accept(database);
      return database;
    } catch (FlywayException e) {
      database.close();
      throw new BadInputException("cannot use " + settings + ": " + e.getMessage(), e);
    }
  }

  /** The number of the last migration that was applied; 0 for a database without tables. */
  public int schemaVersion() {
    return numberOf(flyway().load().info().current());
  }

  /** The number of the last migration that this release has. */
  public int newestSchemaVersion() {
    return Stream.of(flyway().load().info().all()).mapToInt(Database::numberOf).max().orElse(0);
  }

  /** Makes the tables as they were at a version. */
  public void migrateTo(int version) {
    try {
      migrateTo(MigrationVersion.fromVersion(String.valueOf(version)));
    } catch (FlywayException e) {
      throw new BadInputException("cannot use " + settings + ": " + e.getMessage(), e);
    }
  }

  private void migrateTo(MigrationVersion version) {
    flyway().target(version).load().migrate();
  }

  /** A migration may take longer than the pool's time-outs allow. */
  private FluentConfiguration flyway() {
    return settings.isSqlite()
        ? Flyway.configure().dataSource(pool).locations("db/migration", "db/sqlite")
        : Flyway.configure()
            .dataSource(settings.url(), settings.user(), settings.password())
            .locations("db/migration", "db/postgresql");
  }

  private static int numberOf(@Nullable MigrationInfo migration) {
    return migration == null ? 0 : migration.getVersion().getMajor().intValueExact();
  }

  /** Reads everything as it was at one moment, however long that takes, and holds up no writer. */
  public void snapshot(HandleConsumer<IOException> reader) throws IOException {
    if (!settings.isSqlite()) {
      longTransaction(
          handle -> {
            handle.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
            reader.useHandle(handle);
          });
      return;
    }
    try (Handle handle = jdbi.open()) {
      handle.execute("BEGIN DEFERRED"); // the pool's own transactions take the write lock
      try {
        reader.useHandle(handle);
      } finally {
        handle.execute("ROLLBACK");
      }
    }
  }

  /** A transaction that may pause between its statements. */
  public void longTransaction(HandleConsumer<IOException> work) throws IOException {
    jdbi.useTransaction(
        handle -> {
          if (!settings.isSqlite()) {
            handle.execute("SET LOCAL idle_in_transaction_session_timeout = 0");
          }
          work.useHandle(handle);
        });
  }

  public DatabaseSettings settings() {
    return settings;
  }

  /** It binds values and maps rows as {@link ColumnTypes} says. */
  public Jdbi jdbi() {
    return jdbi;
  }

  /** Throws if it does not answer. */
  public void ping() {
    jdbi.useHandle(h -> h.select("SELECT 1").mapTo(Integer.class).one());
  }

  /** Whether a failure comes of a database that could not be reached. */
  public static boolean isOutage(Throwable failure) {
    return Causes.include(failure, ConnectionException.class)
        || Causes.find(failure, SQLException.class)
            .map(SQLException::getSQLState)
            .filter(state -> state.startsWith("08") || state.startsWith("57P"))
            .isPresent();
  }

  /** Flyway would carry on, with tables whose meaning may have changed. */
  private static void refuseNewer(Flyway flyway) {
    for (MigrationInfo applied : flyway.info().applied()) {
      if (applied.getState() == MigrationState.FUTURE_SUCCESS) {
        throw new FlywayException(
            "a newer Restaple has brought it to schema version "
                + applied.getVersion()
                + "; run that release, or restore a backup from before the upgrade");
      }
    }
  }

  private static HikariConfig poolConfig(DatabaseSettings settings) throws IOException {
    HikariConfig config = new HikariConfig();
    config.setPoolName("database");
    config.setMinimumIdle(2);
    config.setMaximumPoolSize(12);
    if (settings.isSqlite()) {
      Path file = settings.sqliteFile();
      if (!Files.isDirectory(file.resolveSibling(""))) {
        Folders.makePrivate(file.resolveSibling(""));
      }
      WholeFile.createPrivate(file); // its journals take the same permissions
      config.setJdbcUrl("jdbc:sqlite:" + file.toUri());
      config.addDataSourceProperty("journal_mode", "WAL");
      // A source is acknowledged on commit, so a commit must survive a power cut.
      config.addDataSourceProperty("synchronous", "FULL");
      config.addDataSourceProperty("transaction_mode", "IMMEDIATE");
      config.addDataSourceProperty("busy_timeout", "60000");
      config.addDataSourceProperty("foreign_keys", "true");
      // The text of a job that is gone must not linger in the file's free pages.
      config.addDataSourceProperty("secure_delete", "true");
    } else {
      config.setJdbcUrl(settings.url());
      config.setUsername(settings.user());
      config.setPassword(settings.password());
      config.setConnectionTimeout(10_000);
      config.addDataSourceProperty("tcpKeepAlive", "true");
      config.addDataSourceProperty("socketTimeout", String.valueOf(settings.timeoutSeconds()));
      // The server drops a vanished node's locks before those who wait for them give up.
      long millis = settings.timeoutSeconds() * 1000L;
      config.setConnectionInitSql(
          "SET idle_in_transaction_session_timeout = %s; SET lock_timeout = %s"
              .formatted(millis / 4, millis / 2));
    }
    return config;
  }

  @Override
  public void close() {
    pool.close();
  }
}
