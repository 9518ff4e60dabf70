package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Outcome;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.job.JobStatus;
import io.restaple.job.TestDatabase;
import io.restaple.job.review.Reviewer;
import io.restaple.llm.StandIn;
import io.restaple.paper.Contracts;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped example routes, with the tables as the manual gives them. */
class RowsToDatabaseTest {
  @TempDir Path home;

  /** Where the server lacks pgvector, a text type takes the place of its column type. */
  @Test
  void loadsEachChunkOnceIntoAVectorStore() throws IOException, SQLException {
    try (TestDatabase store = TestDatabase.postgres();
        StandIn model = new StandIn();
        Handle handle = Jdbi.open(store.url())) {
      boolean real =
          handle
              .select("SELECT 1 FROM pg_available_extensions WHERE name = 'vector'")
              .mapTo(int.class)
              .findOne()
              .isPresent();
      handle.execute(real ? "CREATE EXTENSION vector" : "CREATE DOMAIN vector AS TEXT");
      tablesIn("docs/text.md")
          .forEach(table -> handle.execute(table.replace("vector(384)", "vector")));
      model.answers(
          request ->
              new StandIn.Answer(
                  200,
                  Map.of(),
                  request
                      .body()
                      .get("input")
                      .valueStream()
                      .map(
                          text ->
                              "{\"embedding\": ["
                                  + (text.asText().contains("notice") ? "1, 0.5" : "0.5, 1")
                                  + "]}")
                      .collect(Collectors.joining(",", "{\"data\": [", "]}"))));
      try (RunningService service =
          RunningService.start(
              home,
              Map.of(
                  "RESTAPLE_AI__EMBEDDING__BASE_URL",
                  model.url(),
                  "RESTAPLE_AI__EMBEDDING__MODEL",
                  "any"))) {
        service.channel(
            "leases",
            "upload",
            "output_subdir=contracts",
            "exports=chunks",
            "chunk_embeddings=true",
            "pages_per_document=3");
        String filledIn =
            Files.readString(Path.of("channels/example-vectors.yaml"))
                .replace("    autoStartup: false\n", "")
                .replace("/srv/restaple", home.toString())
                .replaceFirst("jdbc:[^\"]+", store.url());
        assertThat(service.write("load-vectors", filledIn).fileError()).isNull();

        UUID job = service.upload("leases", "scan.pdf", Paper.digital(Contracts.lease()));
        Path loaded = home.resolve("output/contracts/loaded/" + job + ".chunks.jsonl");
        service.eventually().until(() -> Files.exists(loaded));
        assertThat(handle.select("SELECT id FROM chunks").mapTo(String.class)).hasSize(7);
        Files.write(loaded, Files.readAllLines(loaded).subList(0, 6));
        Files.move(loaded, home.resolve("output/contracts/again.chunks.jsonl"));
        service.eventually().until(() -> Files.exists(loaded.resolveSibling("again.chunks.jsonl")));
      }

      String nearest =
          real ? "ORDER BY embedding <=> '[1,0]' LIMIT 1" : "WHERE embedding = '[1.0,0.5]'";
      assertThat(handle.select("SELECT text FROM chunks " + nearest).mapTo(String.class).one())
          .contains("ninety days");
      assertThat(handle.select("SELECT text FROM chunks").mapTo(String.class))
          .hasSize(6)
          .anyMatch(text -> text.contains("Müller Straße"));
    }
  }

  private static List<String> tablesIn(String manual) throws IOException {
    return Pattern.compile("CREATE (TABLE|VIEW)[^;]+")
        .matcher(Files.readString(Path.of(manual)))
        .results()
        .map(MatchResult::group)
        .toList();
  }

  @Test
  void loadsEachRowOnceAndFollowsARevision() throws IOException {
    Jdbi database = Jdbi.create("jdbc:sqlite:" + home.resolve("rows.db"));
    database.useHandle(handle -> tablesIn("docs/fields.md").forEach(handle::execute));
    List<Sheet> sheets = Invoices.batch(2, 1);
    sheets.get(0).text(50, 370, 10, "O'Neil \"A4\", :#file").right(540, 370, 10, "-5.50");

    try (RunningService service = RunningService.start(home)) {
      service.channel("bills", "upload", "output_subdir=invoices", "exports=documents,rows");
      String example = Files.readString(Path.of("channels/example-sql.yaml"));
      String filledIn =
          example.replace("    autoStartup: false\n", "").replace("/srv/restaple", home.toString());
      assertThat(service.write("load-rows", filledIn).fileError()).isNull();
      UUID job = service.upload("bills", "scan.pdf", Paper.digital(sheets));
      service.awaitJob(job, JobStatus.AUTO_SPLIT);
      Path loaded = home.resolve("output/invoices/loaded/" + job + ".rows.csv");
      service.eventually().until(() -> Files.exists(loaded));
      service.eventually().until(() -> Files.exists(loaded.resolveSibling(job + ".documents.csv")));
      Files.move(loaded, home.resolve("output/invoices/again.rows.csv"));
      service.eventually().until(() -> Files.exists(loaded.resolveSibling("again.rows.csv")));

      UUID review = service.service().reviews().reopen(job, new Reviewer("desk"), null);
      Outcome was = service.service().jobs().outcome(job).orElseThrow();
      Split split =
          new Split(
              3, was.split().documents().subList(0, 1), List.of(new RemovedPage(3, "a copy")));
      service
          .service()
          .approvals()
          .approve(
              review,
              new Outcome(split, 1, was.verdicts(), List.of(), was.usage(), Map.of(), false),
              "desk",
              null);
      for (String export : List.of(".r2.rows.csv", ".r2.documents.csv")) {
        service.eventually().until(() -> Files.exists(loaded.resolveSibling(job + export)));
      }
    }

    String sums =
        "SELECT COUNT(*) || ' ' || SUM(amount) FROM document_rows GROUP BY revision, document";
    String credit = "SELECT description FROM current_rows WHERE amount < 0";
    database.useHandle(
        handle -> {
          assertThat(handle.select(sums).mapTo(String.class))
              .containsExactly("13 294.5", "6 150", "13 294.5");
          assertThat(handle.select("SELECT COUNT(*) FROM current_rows").mapTo(int.class).one())
              .isEqualTo(13);
          assertThat(
                  handle
                      .select(
                          "SELECT number || ' ' || total FROM documents WHERE revision = 1 ORDER BY document")
                      .mapTo(String.class))
              .containsExactly("INV-1001 300", "INV-1002 150");
          assertThat(handle.select("SELECT number FROM current_documents").mapTo(String.class))
              .containsExactly("INV-1001");
          assertThat(handle.select(credit).mapTo(String.class))
              .containsExactly("O'Neil \"A4\", :#file");
        });
  }
}
