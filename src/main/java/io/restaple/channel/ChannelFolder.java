package io.restaple.channel;

import io.restaple.batch.BadInputException;
import io.restaple.config.Options;
import io.restaple.config.Options.Value;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import io.restaple.config.Spelling;
import io.restaple.config.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The {@code channels/} folder of a home. */
public record ChannelFolder(Path home) {
  public Path path() {
    return home.resolve("channels");
  }

  /** The channel files by name. Of NAME.yaml, NAME.yml and other spellings, the first counts. */
  public SortedMap<String, Path> files() {
    SortedMap<String, Path> files = new TreeMap<>();
    if (Files.isDirectory(path())) {
      for (String glob : List.of("[!.]*.[yY]{[aA],}[mM][lL]", "[!.]*.yml", "[!.]*.yaml")) {
        try (DirectoryStream<Path> found = Files.newDirectoryStream(path(), glob)) {
          found.forEach(file -> files.put(ChannelFile.nameOf(file), file));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    return files;
  }

  /** The parameters of every channel file that can be read, with their placeholders filled. */
  public List<Map.Entry<String, Value>> allParameters(Map<String, String> variables) {
    return files().values().stream()
        .flatMap(
            file ->
                Placeholders.resolve(parametersIn(file), variables, ignored -> {})
                    .entrySet()
                    .stream())
        .toList();
  }

  private static Map<String, Value> parametersIn(Path file) {
    try {
      return ChannelFile.parse(file, TextFile.read(file)).parameters();
    } catch (BadInputException broken) {
      return Map.of();
    }
  }

  /** Where a channel's file is, or would be. */
  public Path fileOf(String name) {
    Path usual = path().resolve(name + ".yaml");
    return Files.exists(usual) ? usual : files().getOrDefault(name, usual);
  }

  /**
   * The parameters that {@link RuleOptions} reads, with their placeholders filled. The secrets of
   * the channel's source and output need not be set.
   *
   * @throws BadInputException if there is no such channel or its file is broken
   */
  public Map<String, Value> ruleParameters(
      String name, Map<String, String> variables, OutputSettings defaults) {
    Path file = files().get(name);
    if (file == null) {
      throw new BadInputException(
          "there is no channel '"
              + name
              + "' in "
              + path()
              + Spelling.suggest(name, files().keySet()));
    }
    Map<String, Value> all = ChannelFile.parse(file, TextFile.read(file)).parameters();
    Options probe = new Options(Placeholders.resolve(all, variables, ignored -> {}), home);
    RuleOptions.read(probe, defaults);
    Map<String, Value> rules = new LinkedHashMap<>(all);
    rules.keySet().retainAll(probe.effective().keySet());
    List<String> problems = new ArrayList<>();
    Map<String, Value> resolved = Placeholders.resolve(rules, variables, problems::add);
    if (!problems.isEmpty()) {
      throw new BadInputException(String.join("\n", problems));
    }
    return resolved;
  }
}
