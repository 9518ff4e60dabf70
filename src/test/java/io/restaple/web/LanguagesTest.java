package io.restaple.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.command.Cli;
import io.restaple.job.JobStatus;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The bundled English data stands in for German, as the tests need nothing but a JDK. */
class LanguagesTest {
  @TempDir Path home;

  private static byte[] letter(String... lines) {
    Sheet sheet = new Sheet();
    for (int i = 0; i < lines.length; i++) {
      sheet.text(50, 70 + 22 * i, 12, lines[i]);
    }
    return Paper.scanned(List.of(sheet));
  }

  private static byte[] german() {
    return letter(
        "Sehr geehrte Damen und Herren,",
        "wir senden Ihnen die Rechnung mit der Bitte",
        "um Zahlung bis zum Monatsende.");
  }

  @Test
  void aScanInAnotherLanguageIsWarnedOfUntilThatIsRead() throws IOException {
    Paper.save(home.resolve("de.pdf"), german());
    Paper.save(
        home.resolve("en.pdf"),
        letter(
            "Dear Mr van der Berg,",
            "we die of thirst in the den of a lion.",
            "Yours, Los Angeles Office"));
    try (InputStream english = getClass().getResourceAsStream("/tessdata/eng.traineddata")) {
      Files.copy(english, home.resolve("deu.traineddata"));
    }
    Map<String, String> data = Map.of("RESTAPLE_OCR__DATA_DIR", home.toString());

    assertThat(Cli.run(home, "split", "de.pdf").out())
        .contains("Note: German on page 1 was read with eng", "set ocr_languages to deu+eng");
    assertThat(Cli.split(home, "en.pdf").json().get("warnings")).isEmpty();
    assertThat(
            Cli.run(home, data, "split", "--json", "de.pdf", "--set", "ocr_languages=deu")
                .json()
                .get("warnings"))
        .isEmpty();
  }

  @Test
  void aChannelReadsWithItsOwnDataAndItsJobsAreWarned() throws IOException {
    Files.writeString(home.resolve("xyz.traineddata"), "damaged");
    try (RunningService service =
        RunningService.start(
            home.resolve("home"), Map.of("RESTAPLE_OCR__DATA_DIR", home.toString()))) {
      service.channel("usual", "upload", "pages_per_document=1");
      service.channel("own", "upload", "ocr_languages=xyz");
      Api api = new Api(service);

      assertThat(
              api.split("usual", "a.pdf", german(), JobStatus.AUTO_SPLIT)
                  .at("/warnings/0")
                  .asText())
          .startsWith("German on page 1");
      assertThat(api.split("own", "b.pdf", german(), JobStatus.FAILED).toString())
          .contains("the OCR data for xyz is damaged");
    }
  }

  @Test
  void aLanguageWithoutDataIsRefusedBeforeAnythingIsRead() {
    assertThat(Cli.split(home, "a.pdf", "--set", "ocr_languages=eng+xyz").err())
        .contains("ocr_languages needs xyz.traineddata");
    assertThat(Cli.split(home, "a.pdf", "--set", "ocr_languages=de").err())
        .contains("takes Tesseract's codes");
  }
}
