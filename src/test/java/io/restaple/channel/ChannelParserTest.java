package io.restaple.channel;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.BadInputException;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.TextFile;
import io.restaple.read.ocr.Languages;
import io.restaple.source.MailSource;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

@Tag("quick")
class ChannelParserTest {
  private static final Path HOME = Path.of("target/no-such-home").toAbsolutePath();
  private static final Path FILE = HOME.resolve("channels/scans.yaml");
  private static final String[] SHIPPED = {
    "invoices", "example-mail", "example-sftp", "example-s3"
  };

  private static Channel parse(String text, Map<String, String> environment) {
    OutputSettings defaults = OutputSettings.from(new Options(Map.of(), HOME));
    return new ChannelParser(
            HOME,
            environment,
            defaults,
            new Languages(List.of("eng"), null),
            rules -> Set.of("invoice"))
        .parse(FILE, text);
  }

  @Property(tries = 1500, seed = "5")
  void anySlipIsHarmlessOrNamedWithItsFileAndLine(
      @ForAll @IntRange(max = 3) int sample,
      @ForAll @IntRange(max = 100_000) int position,
      @ForAll @IntRange(max = 6) int deleted,
      @ForAll
          @StringLength(max = 3)
          @Chars({' ', '\n', ':', ',', '{', '}', '[', '"', '-', '*', '&', '\\', '$', 'x', '9'})
          String typed) {
    String good = TextFile.read(Path.of("channels", SHIPPED[sample] + ".yaml"));
    int at = position * 31 % (good.length() - deleted);
    String text = good.substring(0, at) + typed + good.substring(at + deleted);

    try {
      assertThat(parse(text, Map.of()).name()).isEqualTo("scans");
    } catch (BadInputException e) {
      assertThat(e.getMessage()).matches("(?s)\\Q" + FILE + "\\E:\\d+: .+");
    }
  }

  @Property(tries = 200, seed = "5")
  void aSecretArrivesAsItIsAndIsNeverShown(
      @ForAll
          @StringLength(min = 1, max = 12)
          @Chars({'{', '}', '$', '\\', '#', '&', ')', '"', ':', '1'})
          String odd) {
    String secret = "hush" + odd;
    String text =
        RunningService.channelText("mail", "host=a.example", "username=u", "password={{env:P}}");

    Channel channel = parse(text, Map.of("P", secret));

    assertThat(((MailSource) channel.source()).server().login().password()).isEqualTo(secret);
    assertThat(channel.effective() + " " + channel.source()).doesNotContain("hush");
  }
}
