package io.restaple.command;

import static io.restaple.wiring.RunningService.channelText;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.job.TestDatabase;
import io.restaple.job.store.Database;
import io.restaple.llm.StandIn;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two real processes on one Artemis broker, one PostgreSQL and one S3 store. */
class ClusterTest {
  @TempDir Path temp;
  private final String brokerUrl = "tcp://127.0.0.1:" + RunningService.freePort();
  private final List<String> expected = new ArrayList<>();
  private final Map<String, String> settings = new HashMap<>();
  private EmbeddedActiveMQ broker;
  private Database database;
  private LocalS3 s3;

  @Test
  void everyPageComesOutOnceThoughANodeIsKilledAndTheBrokerRestarts() throws Exception {
    try (TestDatabase postgres = TestDatabase.postgres();
        Database opened = postgres.open();
        LocalS3 store = new LocalS3(temp.resolve("s3"), "scans", "store");
        ServeProcess one = new ServeProcess(temp.resolve("one"), settings(postgres, store));
        ServeProcess two = new ServeProcess(temp.resolve("two"), settings(postgres, store))) {
      database = opened;
      s3 = store;
      startBroker();
      try {
        one.start();
        two.start().awaitReady();
        one.awaitReady();
        anEditOnOneNodeReachesTheOther(one, two);
        aSourcePolledByBothYieldsOneJobThatEitherServes(one, two);
        oneNodeApprovesWhatEitherDeliveredInPart(one, two);
        ServeProcess survivor = aDeadNodesJobGoesToTheOther(one, two);
        workGoesOnAfterTheBrokerHasLostItsMessages(survivor);
        assertThat(delivered()).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(temp.resolve("one/data/files")).doesNotExist();
        theModelsRateLimitHoldsForBothTogether(one, two);
      } finally {
        broker.stop();
      }
    }
  }

  private void anEditOnOneNodeReachesTheOther(ServeProcess one, ServeProcess two) throws Exception {
    String text =
        channelText(
            "s3",
            "poll_seconds=0.1",
            "write_metadata_json=false",
            Scans.EARLY,
            s3.parameters("", "scans", "in"),
            "output=s3",
            s3.parameters("output.", "scans", "out"));
    Paper.save(one.home().resolve("channels/shared.yaml"), text.getBytes(UTF_8));
    Files.delete(two.home().resolve("channels/general.yaml"));

    two.eventually().until(() -> two.log().contains("Channel shared (s3) started"));
    one.eventually().until(() -> !Files.exists(one.home().resolve("channels/general.yaml")));
    assertThat(two.home().resolve("channels/shared.yaml")).hasContent(text);
  }

  private void aSourcePolledByBothYieldsOneJobThatEitherServes(ServeProcess one, ServeProcess two)
      throws Exception {
    feed(100, 6);
    awaitDone(one, 6);

    String job = select("SELECT id FROM jobs WHERE source_name = '100.pdf'").get(0);
    for (ServeProcess node : List.of(one, two)) {
      assertThat(Scans.read(node.get("/api/v1/jobs/" + job + "/outputs/1").body()))
          .isEqualTo("101/1");
    }
  }

  private void oneNodeApprovesWhatEitherDeliveredInPart(ServeProcess one, ServeProcess two)
      throws Exception {
    s3.put("scans", "in/150.pdf", Scans.halfSure(150));
    s3.put("scans", "in/152.pdf", Scans.halfSure(152));
    List<String> reviews =
        one.eventually().until(() -> select("SELECT id FROM reviews"), found -> found.size() == 2);
    assertThat(delivered()).contains("150/1 150/2", "152/1 152/2").doesNotContain("151/1", "153/1");

    assertThat(one.post("/api/v1/review/" + reviews.get(0) + "/approve")).isEqualTo(200);
    assertThat(two.post("/api/v1/review/" + reviews.get(1) + "/approve")).isEqualTo(200);

    expected.addAll(Scans.documents(150));
    expected.addAll(Scans.documents(152));
    awaitDone(one, 8);
    assertThat(delivered()).containsExactlyInAnyOrderElementsOf(expected);
  }

  private List<String> delivered() {
    return s3.keys("scans", "out/").stream().map(key -> Scans.read(s3.get("scans", key))).toList();
  }

  private ServeProcess aDeadNodesJobGoesToTheOther(ServeProcess one, ServeProcess two)
      throws Exception {
    List<Sheet> sheets = new ArrayList<>();
    for (int number = 200; number < 210; number++) {
      sheets.addAll(Invoices.invoice("INV-" + number, 30));
      List<String> pages = new ArrayList<>();
      for (int page = 1; page <= 30; page++) {
        pages.add(number + "/" + page);
      }
      expected.add(String.join(" ", pages));
    }
    s3.put("scans", "in/long.pdf", Paper.digital(sheets));
    String holder =
        """
        SELECT node FROM tasks JOIN jobs ON jobs.id = job_id
        WHERE kind = 'split' AND node IS NOT NULL AND pages_read > 0
        """;
    String node = one.eventually().until(() -> select(holder), nodes -> !nodes.isEmpty()).get(0);
    boolean isOne = Files.readString(one.home().resolve("data/node-id")).contains(node);
    (isOne ? one : two).close();

    assertThat(select("SELECT status FROM jobs WHERE source_name = 'long.pdf'"))
        .containsExactly("processing");
    ServeProcess survivor = isOne ? two : one;
    awaitDone(survivor, 9);
    return survivor;
  }

  private void workGoesOnAfterTheBrokerHasLostItsMessages(ServeProcess node) throws Exception {
    feed(300, 3);
    node.eventually().until(() -> select("SELECT id FROM jobs").size() > 9);
    broker.stop();
    feed(400, 2);
    node.eventually().until(() -> select("SELECT id FROM jobs").size() == 14);
    node.eventually().until(() -> node.log().contains("Route dispatch failed"));
    assertThat(select("SELECT status FROM jobs WHERE source_name = '402.pdf'"))
        .containsExactly("pending");

    assertThat(new String(node.get("/api/v1/health").body(), UTF_8))
        .contains("degraded", "\"down\":[\"broker\"]");
    assertThat(node.get("/health/ready").statusCode()).isEqualTo(200);

    startBroker();
    awaitDone(node, 14);
    node.eventually()
        .until(() -> new String(node.get("/api/v1/health").body(), UTF_8).contains("\"down\":[]"));
  }

  private void theModelsRateLimitHoldsForBothTogether(ServeProcess one, ServeProcess two)
      throws Exception {
    try (StandIn model = new StandIn()) {
      settings.put("RESTAPLE_AI__BASE_URL", model.url());
      settings.put("RESTAPLE_AI__ASK", "all");
      settings.put("RESTAPLE_AI__REQUESTS_PER_HOUR", "3");
      settings.put("RESTAPLE_JOBS__WORKERS", "1");
      for (ServeProcess node : List.of(one, two)) {
        node.close();
        // A node that has lost a file gets it back, and does not delete the cluster's channel.
        Files.delete(node.home().resolve("channels/shared.yaml"));
        node.start();
      }
      for (String topic : List.of("roofing", "drainage")) {
        List<Sheet> notes = new ArrayList<>();
        for (String part : List.of("survey", "estimate", "schedule", "warranty", "handover")) {
          String line =
              "Notes on the " + part + " of the " + topic + " at the old mill by the weir";
          notes.add(new Sheet().lines(50, 100, line, line, line));
        }
        s3.put("scans", "in/" + topic + ".pdf", Paper.digital(notes));
      }

      for (ServeProcess node : List.of(one, two)) {
        node.awaitReady()
            .eventually()
            .until(
                () -> new String(node.get("/metrics").body(), UTF_8),
                metrics -> metrics.matches("(?s).*\nrestaple_model_cache_misses_total [1-9].*"));
      }

      // Each node now has questions, and by itself would be allowed three calls.
      one.eventually().during(Duration.ofSeconds(3)).until(() -> model.seen().size() == 3);
    }
  }

  private void feed(int first, int batches) {
    for (int number = first; number < first + 2 * batches; number += 2) {
      s3.put("scans", "in/" + number + ".pdf", Scans.batch(number));
      expected.addAll(Scans.documents(number));
    }
  }

  private void awaitDone(ServeProcess node, int jobs) {
    node.eventually()
        .untilAsserted(
            () ->
                assertThat(select("SELECT status FROM jobs"))
                    .hasSize(jobs)
                    .isSubsetOf("auto_split", "approved"));
  }

  private List<String> select(String sql) {
    return database.jdbi().withHandle(h -> h.select(sql).mapTo(String.class).list());
  }

  private void startBroker() throws Exception {
    broker = ClusterServers.broker(brokerUrl, temp.resolve("broker"));
  }

  private Map<String, String> settings(TestDatabase postgres, LocalS3 store) {
    settings.putAll(ClusterServers.settings(postgres, brokerUrl, store));
    settings.put("RESTAPLE_JOBS__LEASE_SECONDS", "4");
    return settings;
  }
}
