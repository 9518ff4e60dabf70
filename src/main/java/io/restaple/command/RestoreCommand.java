package io.restaple.command;

import io.restaple.backup.Archive;
import io.restaple.backup.Manifest;
import io.restaple.backup.Restore;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.job.store.Scratch;
import io.restaple.wiring.ServeStore;
import io.restaple.wiring.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jdbi.v3.core.JdbiException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "restore",
    description = {
      "Puts a backup into a home folder without data.",
      "Settings that the home has already are kept, and choose the database and the store."
    })
final class RestoreCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "What 'restaple backup' wrote.")
  private Path file = Path.of("");

  @Mixin private HomeOption home = new HomeOption();

  RestoreCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Path folder = console.directory().resolve(home.path).normalize();
    try (Archive archive = Archive.open(console.directory().resolve(file))) {
      archive.verify();
      Restore restore = new Restore(archive, folder);
      Settings settings;
      try (ServeStore.Node node = ServeStore.Node.claim(folder)) {
        settings = fill(restore, node.scratch());
      }
      report(archive.manifest(), settings);
      restore.notes().forEach(note -> console.err().println("warning: " + note));
      return 0;
    } catch (IOException | JdbiException e) {
      throw new BadInputException("cannot restore into " + folder + ": " + Causes.describe(e), e);
    }
  }

  private Settings fill(Restore restore, Scratch scratch) throws IOException {
    try {
      restore.putHomeFiles();
      Settings settings = console.settings(home.path);
      try (ServeStore store = ServeStore.openAsItIs(settings)) {
        restore.putData(store.database(), store.files(), scratch);
      }
      return settings;
    } catch (IOException | RuntimeException e) {
      restore.undo();
      throw e;
    }
  }

  private void report(Manifest backup, Settings settings) {
    Object store =
        Objects.requireNonNullElse(
            settings.service().storage(), settings.home().resolve("data/files"));
    console
        .out()
        .printf(
            "Restored the backup of %s%nJobs: %d, in %s%nStored files: %d, in %s%n",
            backup.madeAt(),
            backup.jobs(),
            settings.service().database(),
            backup.storedFiles(),
            store);
    if (!backup.withSecrets()) {
      console.out().println("It has no .env and no private keys, so put those back yourself.");
    }
    console
        .out()
        .println(
            "Run 'restaple check', stop the old service if it still runs, and start this one.");
  }
}
