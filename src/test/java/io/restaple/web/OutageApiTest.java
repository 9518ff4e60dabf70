package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is down is named, and a caller is told to come back. */
class OutageApiTest {
  private static final byte[] PDF = Paper.digital(Invoices.batch(1));
  @TempDir Path home;

  @Test
  void aDeadStorage() {
    Map<String, String> settings =
        Map.of(
            "RESTAPLE_STORAGE__BUCKET", "store",
            "RESTAPLE_STORAGE__ENDPOINT", "http://127.0.0.1:" + RunningService.freePort(),
            "RESTAPLE_STORAGE__ACCESS_KEY", "access",
            "RESTAPLE_STORAGE__SECRET_KEY", "secret");
    try (RunningService service = RunningService.start(home, settings)) {
      Api api = new Api(service);

      assertThat(api.upload("?channel=general", "file", "a.pdf", PDF).refused(503))
          .isEqualTo("the file storage cannot be reached; try again later");
      assertThat(api.read("/health").get("status").asText()).isEqualTo("degraded");
      assertThat(Api.texts(api.read("/health").get("down"))).containsExactly("storage");
      assertThat(api.raw("/health/ready").expect(503).get("reason").asText()).contains("storage");
      assertThat(api.raw("/metrics").text())
          .contains("restaple_dependency_up{part=\"storage\"} 0", "{part=\"database\"} 1");
      assertThat(service.jobs("general")).isEmpty();
    }
  }

  @Test
  void aDatabaseThatIsGone() {
    try (RunningService service = RunningService.start(home)) {
      Api api = new Api(service);
      service.service().database().close();

      assertThat(api.get("/jobs").refused(503)).startsWith("the database cannot be reached");
      assertThat(Api.texts(api.read("/health").get("down"))).containsExactly("database");
      assertThat(api.raw("/metrics").text()).contains("{part=\"database\"} 0");
    }
  }
}
