package io.restaple.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.edit.ChannelForm;
import io.restaple.channel.edit.Parameter;
import io.restaple.config.Declaration;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.TextFile;
import io.restaple.config.ValueKind;
import io.restaple.read.ocr.Languages;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The form and the manual's tables, against what the parser declares. */
@Tag("quick")
class DeclaredParametersTest {
  private static final Path HOME = Path.of("target/no-such-home").toAbsolutePath();
  private static final ChannelParser PARSER = parser(Map.of());
  private static final Pattern NAME = Pattern.compile("`([\\w.*]+)`(?: \\(([^)]*)\\))?");

  private static ChannelParser parser(Map<String, String> settings) {
    return new ChannelParser(
        HOME,
        Map.of(),
        OutputSettings.from(Options.of(settings, "test", HOME)),
        new Languages(List.of("eng"), null),
        rules -> Set.of());
  }

  private static List<Parameter> inputs(ChannelParser parser, String name) {
    return ChannelForm.load(parser).sections().stream()
        .flatMap(section -> section.parameters().stream())
        .filter(parameter -> parameter.name().equals(name))
        .toList();
  }

  @Test
  void theFormHasTheDefaultAndTheChoicesOfEachType() {
    List<Parameter> after = inputs(PARSER, "after");

    assertThat(after).extracting(Parameter::kind).containsOnly(ValueKind.CHOICE);
    assertThat(after).extracting(Parameter::fallback).containsExactly("move", "keep");
    assertThat(after.get(1).choices()).containsExactly("keep", "move", "delete");
  }

  @Test
  void theFormShowsNoDefaultThatVaries() {
    for (String name : List.of("port", "reply.port", "poll_seconds", "display_name")) {
      assertThat(inputs(PARSER, name).get(0).fallback()).as(name).isNull();
    }
  }

  @Test
  void theFormFollowsADefaultFromTheSettings() {
    ChannelParser parser = parser(Map.of("output.write_metadata_json", "false"));

    assertThat(inputs(parser, "write_metadata_json").get(0).fallback()).isEqualTo("false");
  }

  @Test
  void theFormTreatsEverySecretAsOne() {
    List<Parameter> all =
        ChannelForm.load(PARSER).sections().stream().flatMap(s -> s.parameters().stream()).toList();

    assertThat(all)
        .filteredOn(p -> p.name().matches(".*(passwords?|passphrase|secret|_token|(ss|et)_key)"))
        .hasSizeGreaterThan(8)
        .allMatch(p -> p.kind() == ValueKind.SECRET);
  }

  @ParameterizedTest
  @CsvSource({
    "UPLOAD,Every channel",
    "FOLDER,Folder",
    "FTP,FTP",
    "SFTP,SFTP",
    "S3,S3",
    "MAIL,Mail"
  })
  void theManualGivesEachParameterOfASourceWithItsDefault(ChannelKind kind, String heading) {
    Map<String, String> own = defaultsIn(section(heading));
    Map<String, String> manual = defaultsIn(section("Every channel"));
    for (String page : List.of("detection", "fields", "models")) {
      manual.putAll(defaultsIn(page(page)));
    }
    if (kind == ChannelKind.FTP || kind == ChannelKind.SFTP) {
      manual.putAll(defaultsIn(section("Folder")));
    }
    manual.putAll(own);
    outputRow("mail").forEach((name, cell) -> manual.put("reply." + name, cell));
    Map<String, Declaration> declared = PARSER.declarations(kind, "");

    assertDocumented(declared, manual);
    assertThat(own.keySet())
        .filteredOn(name -> !name.contains("NAME"))
        .isSubsetOf(declared.keySet());
  }

  @ParameterizedTest
  @CsvSource({"folder,", "sftp,SFTP", "s3,S3", "mail,"})
  void theManualGivesEachParameterOfAnOutputWithItsDefault(String output, String likeSource) {
    Map<String, String> manual =
        likeSource == null ? new HashMap<>() : defaultsIn(section(likeSource));
    outputRow(output).forEach(manual::putIfAbsent);
    Map<String, Declaration> declared = new HashMap<>();
    PARSER
        .declarations(ChannelKind.UPLOAD, output)
        .forEach(
            (name, declaration) -> {
              if (name.startsWith("output.")) {
                declared.put(name.substring("output.".length()), declaration);
              }
            });

    assertThat(declared).isNotEmpty();
    assertDocumented(declared, manual);
  }

  private static void assertDocumented(
      Map<String, Declaration> declared, Map<String, String> manual) {
    SoftAssertions softly = new SoftAssertions();
    declared.forEach(
        (name, declaration) -> {
          String cell =
              manual.getOrDefault(name, manual.get(name.replaceFirst("oauth_.*", "oauth_*")));
          softly.assertThat(cell).as("the manual's row for %s", name).isNotNull();
          // A cell may name the setting that gives the default.
          if (cell != null && !declaration.fallback().isEmpty() && !cell.equals("output." + name)) {
            softly
                .assertThat(cell)
                .as("the manual's default of %s", name)
                .matches("([A-Z_]+, or )?" + Pattern.quote(declaration.fallback()) + "([,; ].*)?");
          }
        });
    softly.assertAll();
  }

  private static String page(String name) {
    return TextFile.read(Path.of("docs", name + ".md"));
  }

  private static String section(String heading) {
    return page("channels")
        .split("(?m)^#{2,3} " + heading + "\n", -1)[1]
        .split("(?m)^#{2,3} ", -1)[0];
  }

  /**
   * The second cell for each name in the first cell of the tables of parameters. Several names
   * share one default or have one each. A sentence may set one apart: "with `poll_seconds` at 10".
   */
  private static Map<String, String> defaultsIn(String text) {
    Map<String, String> defaults = new HashMap<>();
    boolean inTable = false;
    for (String line : text.lines().toList()) {
      inTable = line.startsWith("| Parameter |") || (inTable && line.startsWith("|"));
      if (inTable && line.startsWith("| `")) {
        String[] cells = line.split("\\|", -1);
        List<String> names = NAME.matcher(cells[1]).results().map(name -> name.group(1)).toList();
        String cell = cells[2].replace("`", "").strip();
        String[] each = cell.split(", ", -1);
        for (int i = 0; i < names.size(); i++) {
          defaults.putIfAbsent(names.get(i), each.length == names.size() ? each[i] : cell);
        }
      }
    }
    Pattern.compile("with `(\\w+)` at (\\d+)")
        .matcher(text)
        .results()
        .forEach(found -> defaults.put(found.group(1), found.group(2)));
    return defaults;
  }

  /** The table of outputs gives a default in brackets after the name. */
  private static Map<String, String> outputRow(String output) {
    String row =
        section("Outputs")
            .lines()
            .filter(line -> line.startsWith("| `" + output + "` |"))
            .findFirst()
            .orElseThrow();
    Map<String, String> defaults = new HashMap<>();
    NAME.matcher(row.split("\\|", -1)[2])
        .results()
        .forEach(
            name ->
                defaults.put(
                    name.group(1), name.group(2) == null ? "" : name.group(2).replace("`", "")));
    return defaults;
  }
}
