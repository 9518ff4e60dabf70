package io.restaple.command;

import io.restaple.backup.Backup;
import io.restaple.backup.HomeFiles;
import io.restaple.backup.Manifest;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.wiring.ServeStore;
import io.restaple.wiring.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jdbi.v3.core.JdbiException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = {
      "Writes jobs, originals, reviews, the memory, channels and settings into one file.",
      "The service may run meanwhile. The file is not encrypted."
    })
final class BackupCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(paramLabel = "FILE", description = "The ZIP file to write.")
  private Path file = Path.of("");

  @Option(
      names = "--no-secrets",
      description = "Leave out .env and the private keys that channels name.")
  private boolean noSecrets;

  @Mixin private HomeOption home = new HomeOption();

  BackupCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Settings settings = console.settings(home.path);
    if (settings.service().database().isYetToBeMade()) {
      throw new BadInputException(
          "no service has run in " + settings.home() + "; name its home folder with --home");
    }
    Path target = console.directory().resolve(file).normalize();
    if (!Files.isDirectory(target.resolveSibling(""))) {
      throw new BadInputException("there is no folder " + target.getParent());
    }
    try (ServeStore store = ServeStore.openAsItIs(settings)) {
      HomeFiles files =
          HomeFiles.find(
              settings.home(),
              settings.detect().modelsDir(),
              settings.effective(),
              console.environment(),
              !noSecrets);
      Backup backup = new Backup(store.database(), store.files());
      Manifest made = backup.writeTo(target, files, Instant.now());
      console
          .out()
          .printf(
              "Wrote %s. Jobs: %d, stored files: %d%n", target, made.jobs(), made.storedFiles());
      console
          .out()
          .println(
              noSecrets
                  ? "It lacks .env and private keys, but has any password that is typed into a channel file or config/."
                  : "It holds the documents and this home's secrets unencrypted, so keep it safe.");
      files
          .outside()
          .forEach(
              other ->
                  console
                      .err()
                      .println("warning: left out, as it is outside the home folder: " + other));
      backup
          .withoutFiles()
          .forEach(job -> console.err().println("warning: the store has no file of job " + job));
      return 0;
    } catch (IOException | JdbiException e) {
      throw new BadInputException("cannot write " + target + ": " + Causes.describe(e), e);
    }
  }
}
