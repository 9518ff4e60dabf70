package io.restaple.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.command.Cli;
import io.restaple.job.JobStatus;
import io.restaple.job.store.Database;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class StartTest {
  @TempDir Path home;

  private void execute(String sql) {
    try (Database database = Database.open(Settings.load(home, Map.of()).service().database())) {
      database.jdbi().useHandle(handle -> handle.execute(sql));
    }
  }

  private static String permissionsOf(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void theDataOfAnOldHomeBecomesPrivateAndOutputsStayAsTheyAre() throws IOException {
    Path data = Files.createDirectories(home.resolve("data"));
    Files.setPosixFilePermissions(data, PosixFilePermissions.fromString("rwxr-xr-x"));
    try (RunningService service = RunningService.start(home)) {
      UUID job = service.upload("general", "a.pdf", Paper.digital(Invoices.batch(1)));
      service.awaitJob(job, JobStatus.AUTO_SPLIT);

      assertThat(permissionsOf(data)).isEqualTo("rwx------");
      assertThat(permissionsOf(data.resolve("restaple.db"))).isEqualTo("rw-------");
      assertThat(permissionsOf(service.documents(job).get(0)))
          .isEqualTo(permissionsOf(Files.createFile(home.resolve("usual"))));
    }
  }

  @Test
  void aFullDataFolderIsNamedWithoutAStackTrace() {
    execute(
        "CREATE TRIGGER no_room BEFORE INSERT ON channel_files BEGIN SELECT RAISE(FAIL, 'disk is full'); END");

    Cli.Result result =
        Cli.run(
            home,
            Map.of("RESTAPLE_LIMITS__MIN_FREE_MB", "2000000000"),
            "serve",
            "--port=" + RunningService.freePort());

    assertThat(result.exit()).isOne();
    assertThat(result.err()).contains("cannot start", "data is full").doesNotContain("\tat ");
  }

  @Test
  void aDatabaseOfANewerVersionIsRefused() {
    execute(
        """
        INSERT INTO flyway_schema_history (installed_rank, version, description, type, script,
          checksum, installed_by, execution_time, success)
        VALUES (999, '999', 'later', 'SQL', 'V999__later.sql', 1, '', 1, 1)
        """);

    assertThatThrownBy(() -> RunningService.start(home))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a newer Restaple has brought it to schema version 999");
  }

  @Test
  void theLogCanBeOneJsonObjectALine() throws IOException {
    try (RunningService service =
        RunningService.start(home, Map.of("RESTAPLE_LOG__FORMAT", "json"))) {
      UUID job = service.upload("general", "a \"b\".pdf", Paper.digital(Invoices.batch(1)));
      service.awaitJob(job, JobStatus.AUTO_SPLIT);
      LoggerFactory.getLogger(StartTest.class)
          .error("Broke", new IOException("at sftp://u:secret@host"));

      List<JsonNode> events = new ArrayList<>();
      for (String line : service.log().lines().toList()) {
        events.add(new ObjectMapper().readTree(line));
      }
      assertThat(events)
          .anySatisfy(
              event -> {
                assertThat(event.path("message").asText()).startsWith("Received a \"b\".pdf");
                assertThat(event.path("job").asText()).isEqualTo(job.toString());
                assertThat(event.path("level").asText()).isEqualTo("INFO");
              })
          .anyMatch(event -> event.path("stack_trace").asText().contains("at sftp://host"));
    }
  }
}
