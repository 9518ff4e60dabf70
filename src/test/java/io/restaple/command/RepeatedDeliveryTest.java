package io.restaple.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Batch;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Proposal;
import io.restaple.config.Options;
import io.restaple.config.RuleOptions;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.read.OpenPages;
import io.restaple.wiring.Engine;
import io.restaple.wiring.Settings;
import io.restaple.write.Delivery;
import io.restaple.write.WriteOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatedDeliveryTest {
  @TempDir Path home;

  private interface Crash {
    void undo(List<Path> files, UUID job) throws IOException;
  }

  @Test
  void aDeliveryThatWasCutShortIsCompletedUnderTheSameNames() throws Exception {
    deliverTwice(
        Invoices.batch(1, 1, 1),
        (files, job) -> {
          Files.delete(files.get(2));
          Files.delete(Delivery.sidecarOf(files.get(2)));
          Files.delete(Delivery.sidecarOf(files.get(1)));
          Paper.save(home.resolve("out/.restaple-" + job + "/.left.part"), new byte[9]);
        });

    assertThat(home.resolve("out").toFile().list())
        .containsExactlyInAnyOrder(
            "same.pdf", "same.json", "same_2.pdf", "same_2.json", "same_3.pdf", "same_3.json");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPdfDeliveredByteForByteIsKnownByItsTimeStampOrItsSidecar(boolean keepsTimes)
      throws Exception {
    deliverTwice(
        Invoices.batch(1),
        (files, job) -> {
          if (keepsTimes) {
            Files.delete(Delivery.sidecarOf(files.get(0)));
          } else {
            Files.setLastModifiedTime(files.get(0), FileTime.fromMillis(0));
          }
        });

    assertThat(home.resolve("out").toFile().list())
        .containsExactlyInAnyOrder("same.pdf", "same.json");
  }

  private void deliverTwice(List<Sheet> sheets, Crash crash) throws Exception {
    Settings settings = Settings.load(home, Map.of());
    Path file = Paper.save(home.resolve("in.pdf"), Paper.digital(sheets));
    Options rules = Options.of(Map.of("filename_template", "same.pdf"), "test", home);
    Batch batch =
        new Batch(
            UUID.randomUUID(),
            "test",
            "in.pdf",
            file,
            "0",
            Instant.now(),
            RuleOptions.read(rules, settings.output()));
    Path out = home.resolve("out");
    try (Engine engine = new Engine(settings, (read, done, total) -> {}, null);
        OpenPages pages = engine.reader().open(batch)) {
      engine.start();
      WriteOrder order =
          new WriteOrder(
              engine.request("direct:detect", new OpenBatch(batch, pages), Proposal.class), out);
      List<Path> first = engine.request("direct:write", order, Delivery.class).files();
      crash.undo(first, batch.jobId());

      assertThat(engine.request("direct:write", order, Delivery.class).files()).isEqualTo(first);
    }
  }
}
