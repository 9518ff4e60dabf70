package io.restaple.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "split", description = "Splits files.")
final class SplitCommand implements Callable<Integer> {
  private final Console console;

  SplitCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.err().println("not built yet");
    return 1;
  }
}
