package io.restaple.detect.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.BadInputException;
import io.restaple.detect.cue.Cue;
import io.restaple.detect.cue.Gap;
import io.restaple.detect.cue.PageTerms;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("quick")
class ModelFileTest {
  /**
   * A file of format 1 that knows two cues, in an order of its own. Such files must keep opening.
   */
  private static final String FORMAT_1 =
      """
      restaple-detector 1
      cues 2 numbered_later numbered_first
      weights 0 0 0
      trees 0
      weights 0.5 -2 3
      trees 1
      tree 1 1 0.5 0 4
      calibration 1 0
      types 1 2
      words 1 77 0.25
      end
      """;

  @TempDir Path folder;

  private DetectorModel read(String text) throws IOException {
    return ModelFile.read(Files.writeString(folder.resolve("a.model"), text));
  }

  @Test
  void aFileWithFewerCuesKeepsItsMeaning() throws IOException {
    float[] cues = new float[Gap.COLUMNS.size()];
    cues[Cue.NUMBERED_FIRST.ordinal()] = 1;

    assertThat(read(FORMAT_1).second().score(cues)).isEqualTo(0.5 + 3 + 4);
  }

  @Test
  void theShippedModelIsSmallKnowsEveryCueAndHoldsNoNumbers() throws IOException {
    ModelFile.write(ModelFile.shipped(), folder.resolve("again.model"));

    try (InputStream in = ModelFile.class.getResourceAsStream("shipped.model")) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      assertThat(text.length()).isLessThan(5_000_000);
      assertThat(
              Files.readString(folder.resolve("again.model"))
                  .lines()
                  .toList()
                  .equals(text.lines().toList()))
          .as("the shipped model was trained with today's cues")
          .isTrue();
    }
    assertThat(ModelFile.shipped().roles().terms().stream().map(PageTerms::wordOf))
        .contains("dear", "subject")
        .allMatch(word -> word.matches("\\p{L}*"));
  }

  @Test
  void whatAChannelLearnedInFormat1GoesOnTopOfTodaysModel() throws IOException {
    DetectorModel model = read(FORMAT_1.replace("weights 0 0 0", "weights -2.1871 0 0"));

    assertThat(model)
        .isEqualTo(ModelFile.shipped().with(new Lessons(Map.of(77, 0.25f), List.of(), Map.of())));
  }

  @Test
  void lessonsAreStoredWithoutTheModelAndKeepAnyTypeName() {
    Lessons lessons =
        new Lessons(Map.of(-5, 1.5f), List.of(), Map.of("Wiegeschein 100% é", Map.of(9, 2f)));

    ModelFile.write(lessons, folder.resolve("a.model"));

    assertThat(ModelFile.read(folder.resolve("a.model")))
        .isEqualTo(ModelFile.shipped().with(lessons));
  }

  @Test
  void cautionKeepsTheOrderOfDecisionsAndNeverAddsConfidence() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      Calibration calibration = new Calibration(1, 0, random.nextFloat(Calibration.USUAL, 4));
      double odds = random.nextDouble(0, 12);

      assertThat(calibration.cautious(odds))
          .isBetween(0.0, odds)
          .isLessThan(calibration.cautious(odds + 0.01))
          .isEqualTo(-calibration.cautious(-odds));
      assertThat(calibration.cautious(odds) >= Calibration.USUAL)
          .isEqualTo(odds >= calibration.bar());
    }
  }

  @Test
  void aFileThatCannotBeUsedSaysWhy() {
    assertThatThrownBy(() -> read("%PDF-1.7"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a model");
    assertThatThrownBy(() -> read(FORMAT_1.substring(0, 120)))
        .hasMessageContaining("a.model is damaged");
    assertThatThrownBy(() -> read(FORMAT_1.replace("detector 1", "detector 3")))
        .hasMessageContaining("newer Restaple");
    assertThatThrownBy(() -> read(FORMAT_1.replace("numbered_later", "smell")))
        .hasMessageContaining("does not know");
  }
}
