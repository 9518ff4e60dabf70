package io.restaple.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "eval", description = "Scores the detector on batches with known boundaries.")
final class EvalCommand implements Callable<Integer> {
  private final Console console;

  EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.err().println("not built yet");
    return 1;
  }
}
