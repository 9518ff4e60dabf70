package io.restaple.backup;

import io.restaple.channel.ChannelFolder;
import io.restaple.config.Options.Value;
import io.restaple.config.SettingSources;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The files of a home folder that go into a backup.
 *
 * @param inside relative to the home folder, with slashes
 * @param outside what settings or channels name elsewhere on the machine, which is left out
 */
public record HomeFiles(
    Path home, SortedSet<String> inside, SortedSet<Path> outside, boolean withSecrets) {
  /** The page text spares a restored service most of the OCR for its search index. */
  static final String READINGS = "data/readings";

  /**
   * Finds channels, settings, routes and learned models, and each file that one of them names.
   *
   * @param settings the values in force, by key
   */
  public static HomeFiles find(
      Path home,
      Path models,
      Map<String, String> settings,
      Map<String, String> environment,
      boolean withSecrets)
      throws IOException {
    HomeFiles found = new HomeFiles(home, new TreeSet<>(), new TreeSet<>(), withSecrets);
    for (String folder : List.of("channels", "config", "routes", READINGS)) {
      found.addAll(home.resolve(folder));
    }
    found.addAll(models);
    List<Map.Entry<String, String>> named = new ArrayList<>(settings.entrySet());
    for (Map.Entry<String, Value> parameter :
        new ChannelFolder(home).allParameters(SettingSources.variables(home, environment))) {
      named.add(Map.entry(parameter.getKey(), parameter.getValue().text().strip()));
    }
    named.forEach(each -> fileOf(home, each.getValue()).ifPresent(found::add));
    if (withSecrets) {
      fileOf(home, ".env").ifPresent(found::add);
    } else {
      named.stream()
          .filter(each -> each.getKey().endsWith("private_key"))
          .flatMap(each -> fileOf(home, each.getValue()).stream())
          .forEach(key -> found.inside.remove(found.nameOf(key)));
    }
    return found;
  }

  private static Optional<Path> fileOf(Path home, String text) {
    try {
      return Optional.of(home.resolve(text).normalize()).filter(Files::isRegularFile);
    } catch (InvalidPathException notOne) {
      return Optional.empty();
    }
  }

  private void add(Path file) {
    if (file.startsWith(home)) {
      inside.add(nameOf(file));
    } else {
      outside.add(file);
    }
  }

  private String nameOf(Path file) {
    return home.relativize(file).toString().replace('\\', '/');
  }

  /** Hidden names are half-written files, or the inner workings of git or a ConfigMap. */
  private void addAll(Path folder) throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, "[!.]*")) {
      for (Path entry : entries) {
        if (Files.isDirectory(entry)) {
          addAll(entry);
        } else if (Files.isRegularFile(entry)) {
          add(entry);
        }
      }
    } catch (NoSuchFileException none) {
      // The home has no such folder, or retention has just removed it.
    }
  }
}
