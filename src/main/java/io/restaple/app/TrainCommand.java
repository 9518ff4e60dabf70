package io.restaple.app;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "train",
    description = "Learns a detector model from batches with known boundaries.")
final class TrainCommand implements Callable<Integer> {
  private final Console console;

  TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console.err().println("not built yet");
    return 1;
  }
}
