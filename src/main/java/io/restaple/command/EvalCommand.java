package io.restaple.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.BadInputException;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.SplitRules;
import io.restaple.config.Options.Value;
import io.restaple.train.Scores;
import io.restaple.train.Truth;
import io.restaple.wiring.DetectWiring;
import io.restaple.wiring.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "eval",
    header = "Scores the splitter on batches with known boundaries.",
    description = {
      "",
      "Each batch NAME.pdf needs a NAME.truth.json beside it:",
      "  {\"documents\": [{\"first_page\": 1, \"last_page\": 3, \"type\": \"invoice\"}]}",
      "Page readings are kept under data/, so a second run takes seconds.",
      ""
    },
    footer = {"", "Exit status: 0; 1 if a batch failed (it counts as unsplit); 2 for wrong usage."})
final class EvalCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "DIR", description = "The folder of batches.")
  private Path folder = Path.of("");

  @Option(
      names = "--channel",
      paramLabel = "NAME",
      description = "Take this channel's rules, model and memory.")
  private @Nullable String channel;

  @Option(names = "--model", paramLabel = "FILE", description = "Use this detector model.")
  private @Nullable Path model;

  @Option(
      names = "--threshold",
      paramLabel = "X",
      description = "Count a batch as automatic from this confidence (default: 0.8).")
  private @Nullable String threshold;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Any other channel parameter.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--learn",
      description =
          "Play the batches in the order of their names as reviewers would, each with a memory of those before it, and print the curve.")
  private boolean learn;

  @Option(
      names = "--after",
      paramLabel = "DIR",
      description = "First remember the batches of this folder, as if each had been approved.")
  private List<Path> earlier = new ArrayList<>();

  @Option(
      names = "--slips",
      paramLabel = "SHARE",
      description = "Let the reviewers approve this share of the documents with a wrong cut.")
  private double slips;

  @Option(names = "--errors", description = "List the missed and extra cuts on standard error.")
  private boolean errors;

  @Option(names = "--json", description = "Print the figures as one line of JSON.")
  private boolean json;

  @Mixin private HomeOption home = new HomeOption();

  private ModelUsage usage = ModelUsage.NONE;
  private int fallbacks;
  private final LearningCurve curve = new LearningCurve();

  EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Settings settings;
    SplitRules rules;
    List<String> types;
    List<EvalBatch> batches;
    List<EvalBatch> taught;
    try {
      if (!(slips >= 0 && slips <= 1)) {
        throw new BadInputException("--slips must be between 0 and 1, not " + slips);
      }
      settings = console.settings(home.path);
      rules = rules(settings);
      types = List.copyOf(DetectWiring.knownTypes(rules));
      batches = EvalBatch.in(console.directory().resolve(folder));
      taught =
          earlier.stream()
              .flatMap(each -> EvalBatch.in(console.directory().resolve(each)).stream())
              .toList();
    } catch (BadInputException e) {
      console.err().println(e.getMessage());
      return ExitCode.USAGE;
    }
    Scores scores = new Scores();
    boolean failed = false;
    String name = channel == null ? "default" : channel;
    PlayedReviews reviews =
        new PlayedReviews(StoredMemory.load(console, settings, channel, rules).get(), slips);
    try (EvalRun run = new EvalRun(console, settings, EvalRun.readingsOf(settings), name, rules)) {
      run.remember(reviews::memory);
      for (EvalBatch batch : taught) {
        failed |= !attempt(batch, () -> play(run, batch, reviews::approve));
      }
      for (EvalBatch batch : batches) {
        Runnable scoring =
            () -> {
              Outcome outcome =
                  learn
                      ? play(run, batch, reviews::decide)
                      : run.propose(batch.name(), batch.file());
              batch.truth().requirePages(outcome.split().pageCount());
              scores.add(batch.name(), batch.truth(), outcome, types);
              scores.addLoad(batch.truth(), outcome, rules);
              if (learn) {
                curve.add(batch.name(), batch.truth(), outcome, rules);
              }
              usage = usage.plus(outcome.usage());
              fallbacks += outcome.usage().fallback() == null ? 0 : 1;
            };
        if (!attempt(batch, scoring)) {
          scores.addFailed(batch.name(), batch.truth(), types);
          failed = true;
        }
      }
    }
    print(new EvalReport(scores, rules.review().threshold()));
    return failed ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private static Outcome play(EvalRun run, EvalBatch batch, BiConsumer<Proposal, Truth> reviewer) {
    return run.propose(
        batch.name(),
        batch.file(),
        proposal -> {
          batch.truth().requirePages(proposal.pages().count());
          reviewer.accept(proposal, batch.truth());
        });
  }

  private boolean attempt(EvalBatch batch, Runnable work) {
    try {
      work.run();
      return true;
    } catch (BadInputException e) {
      console.err().println(SplitTable.plain(batch.file() + ": " + e.getMessage()));
      return false;
    }
  }

  private void print(EvalReport report) {
    if (errors) {
      report.printErrors(console.err());
    }
    if (json) {
      ObjectNode figures = report.json();
      figures
          .putObject("model_usage")
          .put("calls", usage.calls())
          .put("images", usage.images())
          .put("input_tokens", usage.inputTokens())
          .put("output_tokens", usage.outputTokens())
          .put("fallbacks", fallbacks);
      if (learn) {
        curve.addTo(figures);
      }
      console.out().println(figures);
    } else {
      report.print(console.out());
      if (learn) {
        curve.print(console.out());
      }
      EvalReport.printUsage(usage, fallbacks, console.out());
    }
  }

  private SplitRules rules(Settings settings) {
    Map<String, Value> values = new LinkedHashMap<>();
    parameters.forEach((key, text) -> values.put(key, new Value(text, "--set")));
    if (threshold != null) {
      values.put("confidence_threshold", new Value(threshold, "--threshold"));
    }
    if (model != null) {
      values.put(
          "detector_model", new Value(console.directory().resolve(model).toString(), "--model"));
    }
    return CommandRules.of(console, settings, channel, values);
  }
}
