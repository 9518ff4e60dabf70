package io.restaple.job;

import static org.junit.jupiter.api.Assumptions.abort;

import io.restaple.job.store.Database;
import io.restaple.job.store.DatabaseSettings;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** An empty database of a test's own. */
public record TestDatabase(String url, String name) implements AutoCloseable {
  private static final String POSTGRES = "RESTAPLE_TEST_POSTGRES";

  public static TestDatabase sqlite(Path folder) {
    return new TestDatabase("jdbc:sqlite:" + folder.resolve("a b?c#.db"), "");
  }

  /** Skips the test if no server is named, but fails it in CI. */
  public static TestDatabase postgres() throws SQLException {
    String server = System.getenv().getOrDefault(POSTGRES, "");
    if (server.isEmpty()) {
      String why = "needs PostgreSQL: set " + POSTGRES + " to a JDBC URL with user and password";
      if ("true".equals(System.getenv("CI"))) {
        throw new AssertionError(why);
      }
      abort(why);
    }
    String name = "test_" + UUID.randomUUID().toString().replace("-", "");
    execute("CREATE DATABASE " + name);
    return new TestDatabase(server.replaceFirst("(//[^/?]+)/?[^?]*", "$1/" + name), name);
  }

  public Database open() {
    return open(60);
  }

  Database open(int timeoutSeconds) {
    return Database.open(new DatabaseSettings(url, null, null, timeoutSeconds));
  }

  private static void execute(String sql) throws SQLException {
    try (Connection connection = DriverManager.getConnection(System.getenv(POSTGRES));
        Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  @Override
  public void close() throws SQLException {
    if (!name.isEmpty()) {
      execute("DROP DATABASE " + name + " WITH (FORCE)");
    }
  }
}
