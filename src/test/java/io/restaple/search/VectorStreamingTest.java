package io.restaple.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.job.TestDatabase;
import io.restaple.job.store.Database;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class VectorStreamingTest {
  private static final int DIMENSIONS = 1536;

  /** The child process, whose heap is smaller than the vectors together. */
  public static void main(String[] args) {
    try (Database database = new TestDatabase(args[0], "").open()) {
      byte[] query = new byte[DIMENSIONS];
      Arrays.fill(query, (byte) 1);
      Scope all = new Scope(null, null, null, null, null);
      Index index = new Index(database.jdbi(), FullText.POSTGRESQL);
      System.out.println(index.nearest("model", query, all, 0.5, 7).size() + " found");
    }
  }

  @Test
  void postgresHandsOverTheVectorsAFewAtATime() throws Exception {
    try (TestDatabase postgres = TestDatabase.postgres();
        Database database = postgres.open()) {
      database
          .jdbi()
          .useHandle(
              handle ->
                  handle
                      .createScript(
                          """
          INSERT INTO jobs (id, channel, source_name, sha256, size_bytes, status, created_at,
            updated_at, original_kept) VALUES ('j', 'c', 'a.pdf', '', 1, 'auto_split', 0, 0, 1);
          INSERT INTO search_jobs (job_id) VALUES ('j');
          INSERT INTO search_documents (job_id, ordinal, channel, received_at, type, source)
            VALUES ('j', 0, 'c', 0, 'invoice', 'a.pdf');
          INSERT INTO search_vectors (document_id, ordinal, model, vector)
            SELECT 1, n, 'model', decode(repeat('01', %d), 'hex') FROM generate_series(1, 30000) n
          """
                              .formatted(DIMENSIONS))
                      .execute());

      Process search =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx40m",
                  "-XX:+UseSerialGC",
                  "-XX:TieredStopAtLevel=1",
                  "-cp",
                  System.getProperty("java.class.path"),
                  VectorStreamingTest.class.getName(),
                  postgres.url())
              .redirectErrorStream(true)
              .start();

      assertThat(new String(search.getInputStream().readAllBytes(), UTF_8)).contains("7 found");
    }
  }
}
