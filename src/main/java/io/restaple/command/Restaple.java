package io.restaple.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.wiring.Logging;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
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
    CompletableFuture<Void> silent = Logging.silence();
    Console console =
        new Console(
            Path.of("").toAbsolutePath(),
            System.getenv(),
            new PrintWriter(System.out, true, UTF_8),
            new PrintWriter(System.err, true, UTF_8),
            Boolean.getBoolean("restaple.terminal"));
    CommandLine line = commandLine(console, args);
    silent.join();
    System.exit(line.execute(args));
  }

  static CommandLine commandLine(Console console, String... args) {
    Map<String, Function<Console, Object>> commands = commands();
    // Reading the options of a command takes time, so only the one that is called for is added.
    if (args.length > 0 && commands.containsKey(args[0])) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    CommandLine line = new CommandLine(new Restaple());
    commands.forEach((name, command) -> line.addSubcommand(name, command.apply(console)));
    return line.setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err())
        .setParameterExceptionHandler((mistake, all) -> wrongUsage(mistake))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, command));
  }

  private static Map<String, Function<Console, Object>> commands() {
    Map<String, Function<Console, Object>> commands = new LinkedHashMap<>();
    commands.put("split", SplitCommand::new);
    commands.put("serve", ServeCommand::new);
    commands.put("check", CheckCommand::new);
    commands.put("eval", EvalCommand::new);
    commands.put("train", TrainCommand::new);
    commands.put("separator", SeparatorCommand::new);
    commands.put("token", TokenCommand::new);
    commands.put("backup", BackupCommand::new);
    commands.put("restore", RestoreCommand::new);
    return commands;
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
