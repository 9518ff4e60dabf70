package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.wiring.Logging;
import io.restaple.wiring.Server;
import io.restaple.wiring.Settings;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    description = {
      "Runs the channels, the API and the console until it is stopped.",
      "An empty home folder is filled with working defaults."
    })
final class ServeCommand implements Callable<Integer> {
  private final Console console;

  @Spec private @Nullable CommandSpec spec;

  @Mixin private HomeOption home = new HomeOption();

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Port of the API and the console (default: server.port, or 8000).")
  private @Nullable Integer port;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Map<String, String> environment = new HashMap<>(console.environment());
    if (port != null && spec != null) {
      if (port < 1 || port > 65_535) {
        throw new ParameterException(spec.commandLine(), "--port must be between 1 and 65535");
      }
      environment.put("RESTAPLE_SERVER__PORT", port.toString());
    }
    Settings settings =
        new Console(console.directory(), environment, console.out(), console.err(), false)
            .settings(home.path);
    Logging.to(console.err(), settings.service().log());
    try {
      serve(settings, environment);
      return 0;
    } catch (BadInputException e) {
      if (!settings.service().log().isJson()) {
        throw e;
      }
      LoggerFactory.getLogger(ServeCommand.class).error("{}", e.getMessage());
      return ExitCode.SOFTWARE;
    }
  }

  /** The process ends when its shutdown hook does, so the hook waits for the drain. */
  private static void serve(Settings settings, Map<String, String> environment) {
    Logger log = LoggerFactory.getLogger(ServeCommand.class);
    CompletableFuture<Boolean> asked = new CompletableFuture<>();
    CompletableFuture<Boolean> stopped = new CompletableFuture<>();
    Runnable hook =
        () -> {
          asked.complete(true);
          stopped.join();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(hook, "shutdown"));
    try {
      try (Server server = new Server(settings, environment)) {
        log.info(
            "Ready, with {} channels in {}",
            server.service().channels().list().size(),
            server.service().channels().folder().path());
        asked.join();
        log.info("Stopping");
      }
      log.info("Stopped");
    } finally {
      stopped.complete(true);
    }
  }
}
