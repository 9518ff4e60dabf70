package io.restaple.channel.edit;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.ChannelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("quick")
@net.jqwik.api.Tag("quick")
class ChannelTextTest {
  private static final Path PATH = Path.of("scans.yaml");

  private static final String BY_HAND =
      """
      # About 📎 this channel
      - templatedRoute:
          parameters:
          - name: description # why
            value: |
              two
              lines

          # the threshold
          - {name: confidence_threshold, value: 0.8} # tuned
          - value:
            name: display_name
          - name: locale
            value: 'en-GB'
          # the kind
          routeTemplateRef: upload""";

  @Provide
  Arbitrary<Map<String, String>> changes() {
    return Arbitraries.maps(
        Arbitraries.of(
            "description",
            "confidence_threshold",
            "display_name",
            "locale",
            "fields",
            "output.path"),
        Arbitraries.oneOf(
            Arbitraries.of("", "", "null", "~", "true", "📎 - x"),
            Arbitraries.strings().withChars("ab1 -:#,'\"\\\n{}[]&*!|>%@é").ofMaxLength(12)));
  }

  @Provide
  Arbitrary<String> files() {
    String blank = ChannelText.blank(PATH, ChannelType.API).text();
    return Arbitraries.of(BY_HAND, blank, blank + "    parameters:\n");
  }

  @Property(seed = "6", tries = 300)
  void anyValueReadsBackAndTheOthersAndTheCommentLinesStay(
      @ForAll("files") String text, @ForAll("changes") Map<String, String> changes) {
    ChannelFile before = ChannelFile.parse(PATH, text);
    Map<String, String> expected = ChannelText.parametersOf(before);
    changes.forEach(
        (name, value) -> expected.compute(name, (key, old) -> value.isEmpty() ? null : value));

    ChannelFile after = ChannelFile.parse(PATH, ChannelText.with(before, changes));

    assertThat(ChannelText.parametersOf(after)).isEqualTo(expected);
    assertThat(comments(after.text())).isEqualTo(comments(text));
  }

  private static List<String> comments(String text) {
    return text.lines().filter(line -> line.strip().startsWith("#")).toList();
  }

  @Test
  void aCommentBesideAValueStays() {
    assertThat(
            ChannelText.with(
                ChannelFile.parse(PATH, BY_HAND), Map.of("confidence_threshold", "0.9")))
        .contains("- {name: confidence_threshold, value: 0.9} # tuned\n");
  }

  @Test
  void aFileOnOneLineIsNotEditable() {
    assertThat(ChannelText.isEditable(ChannelFile.parse(PATH, BY_HAND))).isTrue();
    assertThat(
            ChannelText.isEditable(
                ChannelFile.parse(PATH, "- templatedRoute: {routeTemplateRef: upload}")))
        .isFalse();
  }
}
