package io.restaple.search;

import io.restaple.job.TestDatabase;
import java.nio.file.Path;

class SqliteSearchTest extends SearchContract {
  @Override
  TestDatabase create(Path folder) {
    return new TestDatabase("jdbc:sqlite:" + folder.resolve("jobs.db"), "");
  }
}
