package io.restaple.detect;

import io.restaple.batch.Batch;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Batches made of page readings, for tests that need no file. */
final class Batches {
  private Batches() {}

  static Batch withRules(Map<String, String> parameters) {
    Options options = Options.of(parameters, "test", Path.of(""));
    var rules = RuleOptions.read(options, OutputSettings.from(options));
    options.check();
    return new Batch(new UUID(0, 0), "test", "a.pdf", Path.of("a.pdf"), "", Instant.EPOCH, rules);
  }

  static Survey survey(Pages pages, boolean readAll, Map<String, String> rules) {
    Detector detector = new Detector(Path.of("no-models"), readAll);
    Glances glances = detector.begin(new OpenBatch(withRules(rules), pages));
    glances.numbers().forEach(page -> detector.note(glances, page));
    return detector.survey(glances);
  }

  static Pages of(List<Page> pages) {
    return new Pages() {
      @Override
      public int count() {
        return pages.size();
      }

      @Override
      public Page glance(int number) {
        return pages.get(number - 1);
      }

      @Override
      public Page whole(int number) {
        return glance(number);
      }

      @Override
      public BufferedImage image(int number, int dpi) {
        throw new AssertionError("the detector draws no pages");
      }
    };
  }
}
