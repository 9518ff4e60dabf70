package io.restaple.train;

import io.restaple.detect.cue.Evidence;
import io.restaple.detect.cue.PageSummary;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.model.Lessons;
import io.restaple.detect.model.Scorer;
import io.restaple.detect.model.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * Adds one channel's documents to what a model knows, without the documents that it first learned
 * from. The model stays as it is and corrections go on top: odds for the words in the heads and
 * feet of the channel's pages, which learn its recurring forms, a few more trees, and its types.
 * Invented batches are mixed in, so that the trees do not unlearn the general case.
 */
public final class Adaptation {
  private static final int EPOCHS = 12;
  private static final double WORD_RATE = 0.5;
  private static final float LEAST_WORD_ODDS = 0.005f;
  private static final int TREES = 40;
  private static final int INVENTED_ISSUERS = 100;

  private final DetectorModel base;
  private final TrainingRows rows = new TrainingRows();
  private final List<Double> odds = new ArrayList<>();
  private final List<int[]> words = new ArrayList<>();

  private Adaptation(DetectorModel base) {
    this.base = base;
  }

  public static DetectorModel of(DetectorModel base, Corpus corpus) {
    Adaptation adaptation = new Adaptation(base);
    Random random = new Random(5);
    int pages = Math.min(12_000, Math.max(1500, 6 * corpus.pages()));
    List<Stack> own = new ArrayList<>(new Restacking(corpus.specimens(), 1).varied(pages / 2));
    for (int left = pages / 2; left > 0 && corpus.pages() > 0; left -= corpus.pages()) {
      own.addAll(corpus.batches());
    }
    own.forEach(adaptation::add);
    Map<Integer, Float> wordOdds = recurring(corpus);
    List<Specimen> invented = Corpus.invented(INVENTED_ISSUERS);
    Map<String, Map<Integer, Float>> types =
        TypeAdaptation.fit(base, corpus.specimens(), invented, wordOdds.keySet());
    adaptation.fitWords(wordOdds, random);
    new Restacking(invented, 2).varied(pages / 2).forEach(adaptation::add);
    return base.with(new Lessons(wordOdds, adaptation.trees(wordOdds), types));
  }

  /** Scores a model on the batches as they came. */
  public static Scores score(DetectorModel model, Corpus corpus) {
    Scores scores = new Scores();
    corpus.batches().forEach(stack -> Trial.score(stack, model, scores));
    return scores;
  }

  private void add(Stack stack) {
    List<PageSummary> pages = stack.pages();
    Evidence evidence = new Evidence(pages);
    double[] known = base.logOdds(evidence);
    for (int i = 1; i < known.length; i++) {
      rows.add(evidence.gap(i).values(), stack.starts(i));
      odds.add(known[i]);
      words.add(pages.get(i).wording().marginWords());
    }
  }

  /** Odds of 0 for each word of several documents; a word of one is a name, not part of a form. */
  private static Map<Integer, Float> recurring(Corpus corpus) {
    Map<Integer, Integer> documents = new HashMap<>();
    for (Specimen specimen : corpus.specimens()) {
      specimen.pages().stream()
          .flatMapToInt(sheet -> Arrays.stream(sheet.wording().marginWords()))
          .distinct()
          .forEach(word -> documents.merge(word, 1, Integer::sum));
    }
    Map<Integer, Float> recurring = new HashMap<>();
    documents.forEach(
        (word, count) -> {
          if (count >= 2) {
            recurring.put(word, 0f);
          }
        });
    return recurring;
  }

  private void fitWords(Map<Integer, Float> wordOdds, Random random) {
    List<Integer> order = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      order.add(row);
    }
    for (int epoch = 1; epoch <= EPOCHS; epoch++) {
      Collections.shuffle(order, random);
      for (int row : order) {
        double error = rows.label(row) - Scorer.probability(odds(row, wordOdds));
        float step = (float) (WORD_RATE / epoch * error / (words.get(row).length + 10));
        for (int word : words.get(row)) {
          wordOdds.computeIfPresent(word, (same, old) -> old + step);
        }
      }
    }
    wordOdds.values().removeIf(value -> Math.abs(value) < LEAST_WORD_ODDS);
  }

  private List<Tree> trees(Map<Integer, Float> wordOdds) {
    double[] scores = new double[rows.size()];
    Arrays.setAll(scores, row -> odds(row, wordOdds));
    return new Boosting(rows, Fitting.SIGNS, 6).grow(scores, TREES, 0.1, 1);
  }

  private double odds(int row, Map<Integer, Float> wordOdds) {
    double sum = odds.get(row);
    for (int word : words.get(row)) {
      sum += wordOdds.getOrDefault(word, 0f);
    }
    return sum;
  }
}
