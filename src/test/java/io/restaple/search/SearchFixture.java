package io.restaple.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.job.JobStatus;
import io.restaple.job.TestDatabase;
import io.restaple.llm.StandIn;
import io.restaple.paper.Contracts;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.web.Api;
import io.restaple.wiring.RunningService;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A service that has indexed a lease and two invoices, with a stand-in for both models. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SearchFixture {
  final StandIn model = new StandIn();
  volatile StandIn.Script chat;
  volatile boolean embeds = true;
  volatile int longestText = Integer.MAX_VALUE;
  final AtomicInteger refused = new AtomicInteger();
  TestDatabase database;
  RunningService service;
  Api api;
  Api clerk;
  String lease;
  String invoices;

  abstract TestDatabase create(Path folder) throws SQLException;

  @BeforeAll
  void start(@TempDir Path folder) throws SQLException {
    database = create(folder);
    model.answers(
        request -> request.uri().endsWith("/embeddings") ? embed(request) : chat.answer(request));
    service =
        RunningService.start(
            folder.resolve("home"),
            Map.of(
                "RESTAPLE_DATABASE__URL",
                database.url(),
                "RESTAPLE_AI__BASE_URL",
                model.url(),
                "RESTAPLE_AI__EMBEDDING__MODEL",
                "topics",
                "RESTAPLE_AI__MAX_RETRIES",
                "0",
                "RESTAPLE_AI__UNSURE_BELOW",
                "0",
                "RESTAPLE_AI__UNSURE_TYPE_BELOW",
                "0"));
    chat = request -> StandIn.error(500, "down");
    api = new Api(service);
    service.channel(
        "leases",
        "upload",
        "pages_per_document=3",
        "filename_template=tenancy",
        "exports=chunks",
        "chunk_embeddings=true");
    service.channel("bills", "upload", "pages_per_document=2");
    clerk =
        api.as(
            api.post("/tokens", "{'name': 'clerk', 'role': 'uploader'}")
                .json()
                .get("token")
                .asText());
    lease = split(api, "leases", Paper.digital(Contracts.lease()));
    invoices = split(clerk, "bills", Paper.digital(Invoices.batch(2, 2)));
  }

  @AfterAll
  void stop() throws SQLException {
    model.close();
    if (service != null) {
      service.close();
      database.close();
    }
  }

  String split(Api caller, String channel, byte[] pdf) {
    String job =
        caller.split(channel, "scan.pdf", pdf, JobStatus.AUTO_SPLIT).get("job_id").asText();
    awaitIndex();
    return job;
  }

  void awaitIndex() {
    service
        .eventually()
        .until(() -> api.read("/search?q=a&by=words").get("jobs_waiting").asInt() == 0);
  }

  static JsonNode find(Api caller, String query) {
    return caller.read("/search?by=words&q=" + URLEncoder.encode(query, UTF_8)).get("items");
  }

  /** Knows two topics: ending a contract, and paper or rivers. */
  private StandIn.Answer embed(StandIn.Seen request) {
    ObjectNode reply = Api.JSON.createObjectNode();
    for (JsonNode text : request.body().get("input")) {
      if (text.asText().length() > longestText) {
        refused.incrementAndGet();
        return StandIn.error(400, "the input is too long");
      }
      reply
          .withArray("data")
          .addObject()
          .putArray("embedding")
          .add(text.asText().matches("(?s).*(cancel|notice).*") ? 1.0 : 0.0)
          .add(text.asText().matches("(?s).*(paper|river).*") ? 1.0 : 0.0);
    }
    return embeds
        ? new StandIn.Answer(200, Map.of(), reply.toString())
        : StandIn.error(503, "down");
  }
}
