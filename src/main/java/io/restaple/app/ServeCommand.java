package io.restaple.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Runs the channels, the API and the console.")
final class ServeCommand implements Callable<Integer> {
  private final Console console;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.err().println("not built yet");
    return 1;
  }
}
