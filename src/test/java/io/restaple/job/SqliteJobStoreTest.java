package io.restaple.job;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;

@Tag("quick")
class SqliteJobStoreTest extends JobStoreContract {
  @Override
  TestDatabase create(Path folder) {
    return TestDatabase.sqlite(folder);
  }
}
