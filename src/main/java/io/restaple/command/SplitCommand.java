package io.restaple.command;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import io.restaple.batch.BadInputException;
import io.restaple.batch.SplitRules;
import io.restaple.wiring.Settings;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "split",
    header = "Splits files into one PDF per document, and exits.",
    description = {
      "",
      "A batch whose confidence is below the threshold is written as proposed under needs-review/ in the output folder.",
      ""
    },
    customSynopsis = "restaple split [OPTIONS] FILE|DIR...",
    footer = {
      "",
      "Exit status: 0; 1 if any input failed (the others are still done); 2 for wrong usage.",
      "",
      "Examples:",
      "  restaple split scan.pdf",
      "  restaple split --triggers invoice --out sorted inbox/",
      "  restaple split --template '{issuer}-{number}.pdf' scan.tiff"
    })
final class SplitCommand implements Callable<Integer> {
  private final Console console;
  private final ObjectMapper mapper =
      new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|DIR",
      description = "PDFs, images, archives or mails, or folders of them.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = "--out",
      order = 1,
      paramLabel = "DIR",
      description = "Where to write (default: output).")
  private @Nullable Path out;

  @Option(
      names = "--channel",
      order = 2,
      paramLabel = "NAME",
      description = "Take the rules of this channel; other options override them.")
  private @Nullable String channel;

  @Option(names = "--dry-run", order = 3, description = "Show the split, but write nothing.")
  private boolean dryRun;

  @Option(names = "--json", order = 4, description = "Print one line of JSON for each input.")
  private boolean json;

  @Mixin private SplitRuleFlags flags = new SplitRuleFlags();
  @Mixin private HomeOption home = new HomeOption();

  SplitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    SplitRun run;
    try {
      Settings settings = console.settings(home.path);
      SplitRules rules = CommandRules.of(console, settings, channel, flags.values());
      run =
          new SplitRun(
              console,
              settings,
              channel == null ? "default" : channel,
              rules,
              folder(settings),
              dryRun,
              StoredMemory.load(console, settings, channel, rules));
    } catch (BadInputException e) {
      console.err().println(e.getMessage());
      return ExitCode.USAGE;
    }
    List<SplitResult> results = new ArrayList<>();
    run.run(
        SplitInputs.expand(inputs, console.directory()),
        result -> {
          results.add(result);
          report(result);
        });
    if (!json && results.size() > 1) {
      console.out().println(SplitTable.summary(results));
    }
    if (!json && dryRun) {
      console.out().println("Dry run: nothing was written.");
    }
    return results.stream().anyMatch(result -> result.error() != null)
        ? ExitCode.SOFTWARE
        : ExitCode.OK;
  }

  private Path folder(Settings settings) {
    Path base = settings.output().baseDir();
    if (out != null) {
      return out;
    }
    return base.startsWith(console.directory()) ? console.directory().relativize(base) : base;
  }

  private void report(SplitResult result) {
    if (result.error() != null) {
      console.err().println(SplitTable.plain(result.source() + ": " + result.error()));
    }
    if (json) {
      try {
        console.out().println(mapper.writeValueAsString(result));
      } catch (JsonProcessingException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      SplitTable.print(result, console.out());
    }
  }
}
