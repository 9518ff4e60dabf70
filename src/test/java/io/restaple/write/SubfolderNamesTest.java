package io.restaple.write;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Batch;
import io.restaple.batch.SplitRules;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;

@Tag("quick")
class SubfolderNamesTest {
  @Property(tries = 300, seed = "12")
  void noSubfolderLeadsOutOfTheOutputOrHidesAFile(
      @ForAll @Chars({'.', '/', '\\', 'a', ' ', '{', ':', '\n'}) @StringLength(max = 12)
          String subfolder) {
    Path home = Path.of("home");
    Options options =
        Options.of(Map.of("filename_template", "{subfolder}/{doc_index}"), "test", home);
    SplitRules rules = RuleOptions.read(options, OutputSettings.from(options));
    Batch batch =
        new Batch(
            new UUID(0, 0), "test", "a.pdf", home, "", Instant.EPOCH, rules, subfolder, List.of());

    String name = FileNames.candidates(batch, null, 1).findFirst().orElseThrow();

    assertThat(name).matches("([^./\\\\:\\n][^/\\\\:\\n]*/)*1\\.pdf");
  }
}
