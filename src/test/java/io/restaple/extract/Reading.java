package io.restaple.extract;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.batch.SplitRules;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import io.restaple.paper.TypedPages;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** What the rules find in one typed document of no known type. */
record Reading(Extraction found) {

  static Reading of(String... pages) {
    return of(Map.of(), pages);
  }

  static Reading of(Map<String, String> channel, String... pages) {
    return of(channel, TypedPages.of(pages));
  }

  static Reading of(Map<String, String> channel, Pages pages) {
    Map<String, String> parameters = new HashMap<>(channel);
    parameters.putIfAbsent("fields", "all");
    Options options = Options.of(parameters, "channel", Path.of(""));
    SplitRules rules = RuleOptions.read(options, OutputSettings.from(options));
    options.check();
    Batch batch = new Batch(new UUID(0, 0), "test", "a.pdf", Path.of(""), "", Instant.EPOCH, rules);
    Document document = new Document(1, pages.count(), "document", 1, 1, "", Extraction.NONE);
    Split split = new Split(pages.count(), List.of(document), List.of());
    Outcome outcome = new Outcome(split, 1, List.of(), List.of(), ModelUsage.NONE, Map.of(), false);
    Proposal read = new BatchExtractor(new Proposal(batch, pages, outcome)).conclude();
    return new Reading(read.outcome().split().documents().get(0).extraction());
  }

  /** The values that could go into a name. */
  Map<String, String> usable() {
    Map<String, String> values = new LinkedHashMap<>();
    found
        .fields()
        .forEach((name, field) -> values.put(name, field.usable() ? field.value() : null));
    values.values().removeIf(value -> value == null);
    return values;
  }

  List<String> rows(String... columns) {
    return found.rows().stream()
        .map(
            row ->
                List.of(columns).stream()
                    .map(c -> row.containsKey(c) ? row.get(c).value() : "")
                    .toList())
        .map(cells -> String.join("|", cells))
        .toList();
  }
}
