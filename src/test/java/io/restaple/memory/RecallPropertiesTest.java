package io.restaple.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.restaple.batch.Batch;
import io.restaple.batch.Box;
import io.restaple.batch.Judged;
import io.restaple.batch.Line;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Pages;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import io.restaple.batch.Verdict.Bound;
import io.restaple.batch.Word;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import io.restaple.detect.Detector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecallPropertiesTest {
  private static final Path NO_MODELS = Path.of("no-models");

  private static Verdict verdict(
      int page, boolean starts, double confidence, Basis basis, Bound bound) {
    return new Verdict(page, starts, confidence, TypeGuess.of("letter", 1), "seen", basis, bound);
  }

  /** The verdict on a page of one layout, which follows the first page of another. */
  private static Verdict recalled(
      Path models, List<Lesson> lessons, int before, int layout, Verdict own) {
    Options options = Options.of(Map.of(), "test", Path.of(""));
    Batch batch =
        new Batch(
            new UUID(0, 0),
            "post",
            "a.pdf",
            Path.of("a.pdf"),
            "",
            Instant.EPOCH,
            RuleOptions.read(options, OutputSettings.from(options)));
    Recall recall = new Recall(new Detector(models, false));
    recall.from(channel -> new Memory(lessons));
    Pages pages =
        InventedPages.of(
            List.of(InventedPages.page(1, before, -1), InventedPages.page(2, layout, -2)));
    return recall
        .judge(
            new Judged(
                batch,
                pages,
                List.of(verdict(1, true, 1, Basis.CERTAIN, Bound.NONE), own),
                List.of(),
                List.of(),
                ModelUsage.NONE))
        .verdicts()
        .get(1);
  }

  private static List<Lesson> lessons(Random random, int count, Supplier<int[]> pages) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                InventedPages.lesson(
                    new UUID(0, 1),
                    i,
                    Grade.values()[random.nextInt(Grade.values().length)],
                    i,
                    pages.get()))
        .toList();
  }

  private static Verdict any(Random random) {
    return verdict(
        2,
        random.nextBoolean(),
        0.5 + random.nextDouble() / 2,
        List.of(Basis.LOCAL, Basis.SEQUENCE, Basis.CERTAIN).get(random.nextInt(3)),
        Bound.values()[random.nextInt(3)]);
  }

  @Test
  void whateverIsRememberedNothingMovesAgainstARuleOrABound() {
    Random random = new Random(1);
    int turned = 0;
    for (int run = 0; run < 300; run++) {
      Verdict own = any(random);

      Verdict after =
          recalled(
              NO_MODELS,
              lessons(
                  random,
                  1 + random.nextInt(4),
                  () -> random.ints(1 + random.nextInt(3), 0, 3).toArray()),
              random.nextInt(3),
              random.nextInt(3),
              own);

      turned += after.starts() == own.starts() ? 0 : 1;
      if (own.basis() == Basis.CERTAIN) {
        assertThat(after.confidence()).isEqualTo(own.confidence());
      }
      if (own.basis() == Basis.CERTAIN || own.isBoundAsItIs()) {
        assertThat(after.starts()).isEqualTo(own.starts());
      }
      if (own.isBoundOtherwise() && after.starts() == own.starts()) {
        assertThat(after.confidence()).isLessThanOrEqualTo(own.confidence());
      }
    }
    assertThat(turned).isPositive();
  }

  @Test
  void whereFirstAndLaterPagesLookAlikeNothingBecomesSurer() {
    Random random = new Random(2);
    for (int run = 0; run < 100; run++) {
      Verdict own = any(random);
      List<Lesson> alike =
          IntStream.range(0, 1 + random.nextInt(8))
              .mapToObj(
                  i ->
                      InventedPages.lesson(
                          new UUID(0, 1), i, Grade.APPROVED, i, new int[2 + random.nextInt(6)]))
              .toList();

      assertThat(recalled(NO_MODELS, alike, 0, 0, own))
          .extracting(Verdict::starts, Verdict::confidence)
          .containsExactly(own.starts(), own.confidence());
    }
  }

  @Test
  void aMemoryOfOtherLayoutsChangesNothingAndHidesNoKnownOne() {
    Random random = new Random(3);
    List<Lesson> others =
        new ArrayList<>(lessons(random, 600, () -> random.ints(2, 10, 100_000).toArray()));
    Verdict own = verdict(2, true, 0.6, Basis.LOCAL, Bound.NONE);
    assertThat(recalled(NO_MODELS, others, 1, 2, own)).isEqualTo(own);

    others.add(InventedPages.lesson(new UUID(0, 2), 0, Grade.CORRECTED, 1, 1, 2));

    assertThat(recalled(NO_MODELS, others, 1, 2, own))
        .matches(verdict -> !verdict.starts() && verdict.confidence() > 0.9);
  }

  @Test
  void whatWasOnlyLetPassPutsASureVerdictInDoubtButDoesNotMakeItsOppositeSure() {
    List<Lesson> passed = List.of(InventedPages.lesson(new UUID(0, 1), 0, Grade.APPROVED, 1, 1, 2));

    assertThat(
            recalled(NO_MODELS, passed, 1, 2, verdict(2, true, 0.95, Basis.LOCAL, Bound.NONE))
                .confidence())
        .isLessThan(0.8);
  }

  @Test
  void aDetectorThatWasTrainedOnTheSameApprovalsIsNoSecondWitness(@TempDir Path models)
      throws IOException {
    Files.createFile(models.resolve("post.model"));
    List<Lesson> single = List.of(InventedPages.lesson(new UUID(0, 1), 0, Grade.APPROVED, 1, 1));
    Verdict own = verdict(2, true, 0.9, Basis.LOCAL, Bound.NONE);

    assertThat(recalled(NO_MODELS, single, 1, 2, own).confidence()).isGreaterThan(0.95);
    assertThat(recalled(models, single, 1, 2, own).confidence()).isCloseTo(0.9, within(0.001));
  }

  @Test
  void aFingerprintIgnoresDigitsAndKnowsScriptsWithoutSpaces() {
    Function<String, Fingerprint> of =
        text ->
            Fingerprint.of(
                InventedPages.page(1, 1, 1)
                    .withLines(
                        List.of(
                            new Line(
                                new Box(0, 0, 1, 1),
                                List.of(new Word(text, new Box(0, 0, 1, 1), 1))))));

    assertThat(of.apply("Statement 17 of account 4411, Tarn Valley"))
        .usingRecursiveComparison()
        .isEqualTo(of.apply("STATEMENT 9 of accöunt 20, Tarn Valley"));
    assertThat(
            of.apply("請求書 株式会社 山田商店 御中 下記の通りご請求申し上げます")
                .likeness(of.apply("請 求 書 株 式 会 社 山 田 商 店 御 中 下 記 の 通 り ご 請 求 申 し 上 げ ま す")))
        .isGreaterThan(0.9);
  }
}
