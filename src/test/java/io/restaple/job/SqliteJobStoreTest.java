package io.restaple.job;

import java.nio.file.Path;

class SqliteJobStoreTest extends JobStoreContract {
  @Override
  TestDatabase create(Path folder) {
    return TestDatabase.sqlite(folder);
  }
}
