package io.restaple.command;

import io.restaple.batch.Batch;
import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Pages;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.config.Options;
import io.restaple.config.RuleOptions;
import io.restaple.llm.StandIn;
import io.restaple.paper.TypedPages;
import io.restaple.wiring.Engine;
import io.restaple.wiring.Logging;
import io.restaple.wiring.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The real engine and routes, a stand-in for the model, and pages with given local verdicts. */
@Timeout(120)
abstract class ModelRig {
  @TempDir Path home;
  final StandIn server = new StandIn();
  final Map<String, String> channel = new HashMap<>();
  Engine engine;

  /** Takes {@code key=value} for keys under {@code ai.}; limits and backoff are out of the way. */
  Map<String, String> environment(String... settings) {
    Map<String, String> environment = new HashMap<>();
    environment.put("RESTAPLE_AI__BASE_URL", server.url());
    environment.put("RESTAPLE_AI__BURST_LIMIT", "100");
    environment.put("RESTAPLE_AI__REQUESTS_PER_MINUTE", "6000");
    environment.put("RESTAPLE_AI__BACKOFF_MIN", "0.01");
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      environment.put(
          "RESTAPLE_AI__" + parts[0].replace(".", "__").toUpperCase(Locale.ROOT), parts[1]);
    }
    return environment;
  }

  void start(String... settings) {
    Logging.silence().join();
    engine = new Engine(Settings.load(home, environment(settings)), (b, done, all) -> {}, null);
    engine.start();
  }

  @AfterEach
  void stop() {
    if (engine != null) {
      engine.close();
    }
    server.close();
  }

  Batch batch() {
    Options options = Options.of(channel, "channel", home);
    var rules = RuleOptions.read(options, engine.settings().output());
    options.check();
    return new Batch(UUID.randomUUID(), "test", "scan.pdf", home, "0", Instant.EPOCH, rules);
  }

  Judged ask(Pages pages, List<Verdict> local) {
    Judged judged = new Judged(batch(), pages, local, List.of(), List.of(), ModelUsage.NONE);
    return engine.request("direct:ask-model", judged, Judged.class);
  }

  Judged ask(Verdict... local) {
    return ask(pages(local.length), List.of(local));
  }

  /** A sure first page, then pages of which the detector is unsure. */
  Judged askAbout(int unsure) {
    return ask(
        IntStream.rangeClosed(1, unsure + 1)
            .mapToObj(page -> page == 1 ? first() : local(page, false, 0.6))
            .toArray(Verdict[]::new));
  }

  static Pages pages(int count) {
    return new TypedPages(
        IntStream.rangeClosed(1, count).mapToObj(page -> "Sheet REF-" + page).toList());
  }

  static Verdict first() {
    return local(1, true, 1, Basis.CERTAIN);
  }

  static Verdict local(int page, boolean starts, double confidence) {
    return local(page, starts, confidence, Basis.LOCAL);
  }

  static Verdict local(int page, boolean starts, double confidence, Basis basis) {
    return new Verdict(page, starts, confidence, TypeGuess.of("letter", 0.99), "a cue", basis);
  }
}
