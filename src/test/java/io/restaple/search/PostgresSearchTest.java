package io.restaple.search;

import io.restaple.job.TestDatabase;
import java.nio.file.Path;
import java.sql.SQLException;

class PostgresSearchTest extends SearchContract {
  @Override
  TestDatabase create(Path folder) throws SQLException {
    return TestDatabase.postgres();
  }
}
