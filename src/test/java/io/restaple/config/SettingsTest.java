package io.restaple.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.command.Cli;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.wiring.Settings;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class SettingsTest {
  @TempDir Path home;

  @Test
  void eachSourceOverridesTheOneBeforeAndEmptyMeansUnset() {
    assertThat(maxPages(Map.of())).isEqualTo(10_000);
    write("config/local.yaml", "limits:\n  max_pages: 1\n");
    assertThat(maxPages(Map.of())).isEqualTo(1);
    write(".env", "# mine\nexport RESTAPLE_LIMITS__MAX_PAGES=\"2\" # two\n");
    assertThat(maxPages(Map.of("RESTAPLE_LIMITS__MAX_PAGES", ""))).isEqualTo(2);
    assertThat(maxPages(Map.of("DOCSPLITTER_LIMITS__MAX_PAGES", "3"))).isEqualTo(3);
    assertThat(
            maxPages(
                Map.of("DOCSPLITTER_LIMITS__MAX_PAGES", "3", "RESTAPLE_LIMITS__MAX_PAGES", "4")))
        .isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false"})
  void aFileSavedOnWindowsReadsTheSame(String charset, boolean marked) {
    String text = (marked ? "\uFEFF" : "") + "output:\r\n  base_dir: Belége\r\n";
    Paper.save(home.resolve("config/local.yaml"), text.getBytes(Charset.forName(charset)));
    assertThat(Settings.load(home, Map.of()).output().baseDir()).isEqualTo(home.resolve("Belége"));
  }

  @Test
  void aCodePageIsRefusedRatherThanGuessed() {
    Paper.save(
        home.resolve("config/local.yaml"), "output:\n  base_dir: Belége\n".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> maxPages(Map.of())).hasMessageContaining("local.yaml:2: not UTF-8");
  }

  @Test
  void everyMistakeIsNamedWithItsLine() {
    write(
        "config/local.yaml", "limits:\n  max_pages: many\noutput:\n  write_metadata_json: maybe\n");
    assertThatThrownBy(() -> maxPages(Map.of()))
        .hasMessageContainingAll(
            "local.yaml:2: limits.max_pages must be a number",
            "local.yaml:4: output.write_metadata_json must be true or false");
    write("config/local.yaml", "limits:\n  max_page: 5\n");
    assertThat(Settings.load(home, Map.of()).unknownKeys())
        .singleElement()
        .asString()
        .endsWith("local.yaml:2: unknown key 'limits.max_page'; did you mean 'limits.max_pages'?");
  }

  @Test
  void anotherOcrLanguageNeedsItsDataAndIsThenUsed() throws Exception {
    Map<String, String> settings =
        Map.of("RESTAPLE_OCR__LANGUAGES", "own", "RESTAPLE_OCR__DATA_DIR", "tessdata");
    Paper.save(home.resolve("scan.pdf"), Paper.scanned(Invoices.batch(1)));
    assertThat(Cli.run(home, settings, "split", "scan.pdf").err())
        .contains("needs own.traineddata");
    write("tessdata/own.traineddata", "not a model");
    assertThat(Cli.run(home, settings, "split", "scan.pdf").err())
        .contains("OCR data for own is damaged");
    try (InputStream english = getClass().getResourceAsStream("/tessdata/eng.traineddata")) {
      Paper.save(home.resolve("tessdata/own.traineddata"), english.readAllBytes());
    }
    assertThat(Cli.run(home, settings, "split", "scan.pdf").out()).contains("invoice_001.pdf");
  }

  private int maxPages(Map<String, String> environment) {
    return Settings.load(home, environment).read().maxPages();
  }

  private void write(String name, String text) {
    Paper.save(home.resolve(name), text.getBytes(UTF_8));
  }
}
