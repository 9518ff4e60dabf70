package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.wiring.Logging;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. */
@Command(
    name = "restaple",
    description = "Splits scanned batches into one named PDF per document.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = true,
    versionProvider = Restaple.Version.class)
public final class Restaple {
  private Restaple() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    Logging.silence();
    Console console =
        new Console(
            Path.of("").toAbsolutePath(),
            System.getenv(),
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            Boolean.getBoolean("restaple.terminal"));
    System.exit(run(console, args));
  }

  static int run(Console console, String... args) {
    return new CommandLine(new Restaple())
        .addSubcommand(new SplitCommand(console))
        .addSubcommand(new ServeCommand(console))
        .addSubcommand(new CheckCommand(console))
        .addSubcommand(new EvalCommand(console))
        .addSubcommand(new TrainCommand(console))
        .addSubcommand(new SeparatorCommand(console))
        .addSubcommand(new TokenCommand(console))
        .addSubcommand(new BackupCommand(console))
        .addSubcommand(new RestoreCommand(console))
        .setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err())
        .setParameterExceptionHandler((mistake, all) -> wrongUsage(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command))
        .execute(args);
  }

  private static int wrongUsage(ParameterException mistake) {
    CommandLine command = mistake.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return ExitCode.USAGE;
    }
    err.println(mistake.getMessage());
    UnmatchedArgumentException.printSuggestions(mistake, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.USAGE;
  }

  /** A user's mistake gets its message; only a fault of ours gets a stack trace. */
  private static int failed(Exception failure, CommandLine command) throws Exception {
    BadInputException mistake =
        Causes.find(failure, BadInputException.class).orElseThrow(() -> failure);
    command.getErr().println(mistake.getMessage());
    return ExitCode.SOFTWARE;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Restaple.class.getPackage().getImplementationVersion();
      return new String[] {"restaple " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
