package io.restaple.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "separator", description = "Writes a separator sheet to print.")
final class SeparatorCommand implements Callable<Integer> {
  private final Console console;

  SeparatorCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.err().println("not built yet");
    return 1;
  }
}
