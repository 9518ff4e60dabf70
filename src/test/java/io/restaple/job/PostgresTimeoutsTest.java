package io.restaple.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.job.store.Database;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class PostgresTimeoutsTest {
  private static final String LOCK = "UPDATE output_folders SET mount_point = '/'";

  @Test
  void neitherAVanishedNodeNorAHeldLockNorASilentServerStallsANode() throws SQLException {
    try (TestDatabase server = TestDatabase.postgres();
        Database database = server.open(2);
        Handle handle = database.jdbi().open()) {
      handle.execute("INSERT INTO output_folders VALUES ('node', '/out', '/')");
      Handle vanished = database.jdbi().open().begin();
      vanished.execute(LOCK);

      assertThat(handle.execute(LOCK)).isOne();
      assertThatThrownBy(vanished::commit).isInstanceOf(JdbiException.class);

      try (Connection stranger = DriverManager.getConnection(server.url());
          Statement statement = stranger.createStatement()) {
        statement.execute("BEGIN; " + LOCK);
        assertThatThrownBy(() -> handle.execute(LOCK)).hasStackTraceContaining("lock timeout");
      }
      assertThatThrownBy(() -> database.jdbi().useHandle(h -> h.execute("SELECT pg_sleep(30)")))
          .hasStackTraceContaining("SocketTimeoutException");
    }
  }
}
