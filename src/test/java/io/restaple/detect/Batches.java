package io.restaple.detect;

import io.restaple.batch.Batch;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import io.restaple.paper.TypedPages;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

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

  static Proposal propose(Pages pages, Map<String, String> rules) {
    return new Grouping()
        .group(new Consolidation().consolidate(survey(pages, false, rules).judge()));
  }

  /** Each file's pages, as in {@code [1, 2][3]}. */
  static String files(Proposal proposal) {
    return proposal.outcome().split().documents().stream()
        .map(file -> file.pages().toString())
        .collect(Collectors.joining());
  }

  /** Typed pages whose words count as read by OCR. */
  static Pages scanned(List<String> texts) {
    Pages typed = new TypedPages(texts);
    return of(
        typed.numbers().stream()
            .map(typed::glance)
            .map(
                p ->
                    new Page(
                        p.number(),
                        Page.Reading.OCR,
                        p.aspect(),
                        0,
                        p.lines(),
                        p.thumbnail(),
                        p.blank(),
                        List.of(),
                        null))
            .toList());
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
