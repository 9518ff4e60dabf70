package io.restaple.web.reviews;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Split;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PageQuestionsTest {
  private static Verdict verdict(int page, boolean starts, double confidence, String type) {
    TypeGuess guess =
        new TypeGuess(
            type, type.equals("invoice") ? Map.of(type, 1.0) : Map.of(type, 1.0, "invoice", 0.0));
    return new Verdict(page, starts, confidence, guess, "seen", Verdict.Basis.LOCAL);
  }

  private static PageQuestions questions(
      Map<String, String> parameters, List<Integer> starts, Verdict... verdicts) {
    Options options = Options.of(parameters, "test", Path.of(""));
    List<Document> documents = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      int last = i + 1 < starts.size() ? starts.get(i + 1) - 1 : verdicts.length;
      documents.add(new Document(starts.get(i), last, "invoice", 1, 1, "", Extraction.NONE));
    }
    Split split = new Split(verdicts.length, documents, List.of());
    return PageQuestions.of(
        new Outcome(split, 0, List.of(verdicts), List.of(), ModelUsage.NONE, Map.of(), false),
        RuleOptions.read(options, OutputSettings.from(options)));
  }

  @Test
  void cutsAndNonCutsBelowTheThresholdComeLeastSureFirst() {
    PageQuestions questions =
        questions(
            Map.of("confidence_threshold", "0.9"),
            List.of(1, 2),
            verdict(1, true, 1, "invoice"),
            verdict(2, true, 0.85, "invoice"),
            verdict(3, false, 0.95, "invoice"),
            verdict(4, false, 0.55, "invoice"));

    assertThat(questions.doubtful()).containsExactly(3, 1);
  }

  @Test
  void aChannelThatReviewsEverythingDoesNotMakeEveryGapADoubt() {
    PageQuestions questions =
        questions(
            Map.of("confidence_threshold", "1"),
            List.of(1),
            verdict(1, true, 1, "invoice"),
            verdict(2, false, 0.99, "invoice"),
            verdict(3, false, 0.9, "invoice"));

    assertThat(questions.doubtful()).isEmpty();
    assertThat(questions.leastSure()).isEqualTo(2);
  }

  @Test
  void anUnsureFirstPageIsADoubtThoughNoGapLiesBeforeIt() {
    PageQuestions questions =
        questions(
            Map.of(),
            List.of(1),
            verdict(1, true, 0.5, "invoice"),
            verdict(2, false, 1, "invoice"));

    assertThat(questions.doubtful()).containsExactly(0);
  }

  @Test
  void anUnsureCutThatChangesNoFileIsNoDoubt() {
    PageQuestions questions =
        questions(
            Map.of("split_trigger_types", "invoice"),
            List.of(1),
            verdict(1, true, 1, "invoice"),
            verdict(2, true, 0.55, "delivery_note"));

    assertThat(questions.doubtful()).isEmpty();
    assertThat(questions.pages().get(1).isNewDocument()).isFalse();
    assertThat(questions.pages().get(1).reasoning()).contains("joins the file before");
  }
}
