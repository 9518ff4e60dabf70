package io.restaple.train;

import io.restaple.batch.BadInputException;
import io.restaple.detect.model.Calibration;
import io.restaple.detect.model.DetectorModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Trains a model, and measures and calibrates it on families that it has not seen. The same corpus
 * always gives the same model.
 *
 * <p>The documents are restacked into new batches (mixed, in series, as lookalikes, all to one
 * recipient, and alone), and those of invented issuers are added. Weights are fitted for the terms
 * that {@link Vocabulary} allows, and then a logistic regression and boosted trees are averaged.
 * Most cues may push in one direction only, which keeps the model from learning issuers by heart.
 * Last, the probabilities are calibrated on held-out families (Platt scaling), and the bar for a
 * confidence of 0.8 is raised until at most 2% of the batches that pass it are wrong, up to a
 * probability of about 0.96.
 */
public final class Training {
  public static final int FOLDS = 5;
  private static final int FEWEST_ISSUERS = 150;
  static final int INVENTED_ISSUERS = 500;

  /** Each held-out document is judged in this many different batches. */
  private static final int STACKINGS = 3;

  /**
   * A trained model and how its like did on held-out families.
   *
   * @param heldOut is empty if there were too few families to hold any out
   */
  public record Result(DetectorModel model, Scores heldOut) {}

  record Fold(DetectorModel model, List<Stack> stacks) {}

  private Training() {}

  public static Result run(Corpus corpus) {
    if (corpus.documents() < 2) {
      throw new BadInputException("training needs at least two documents that can be read");
    }
    List<Specimen> invented =
        Corpus.invented(Math.max(FEWEST_ISSUERS, Math.min(INVENTED_ISSUERS, corpus.documents())));
    List<Fold> folds = corpus.families().size() < FOLDS ? List.of() : folds(corpus, invented);
    Calibration calibration = Calibrating.fit(folds, Specimen.weights(corpus.specimens()));
    Scores scores = new Scores();
    for (Fold fold : folds) {
      DetectorModel model = fold.model().with(calibration);
      fold.stacks().forEach(stack -> Trial.score(stack, model, scores));
    }
    return new Result(
        Fitting.fit(corpus.specimens(), invented, corpus.vocabulary()).with(calibration), scores);
  }

  static List<Fold> folds(Corpus corpus, List<Specimen> invented) {
    Map<String, Integer> foldOf = deal(corpus);
    return IntStream.range(0, FOLDS)
        .parallel()
        .mapToObj(
            fold -> {
              List<Specimen> learned = new ArrayList<>();
              List<Specimen> held = new ArrayList<>();
              for (Specimen specimen : corpus.specimens()) {
                (foldOf.getOrDefault(specimen.family(), 0) == fold ? held : learned).add(specimen);
              }
              Restacking restacking = new Restacking(held, fold);
              List<Stack> stacks = new ArrayList<>();
              for (int i = 0; i < STACKINGS; i++) {
                stacks.addAll(restacking.plain());
              }
              return new Fold(Fitting.fit(learned, invented, corpus.vocabulary()), stacks);
            })
        .toList();
  }

  /** Deals the families out like cards, the largest first. */
  private static Map<String, Integer> deal(Corpus corpus) {
    Map<String, Long> sizes =
        corpus.specimens().stream()
            .collect(Collectors.groupingBy(Specimen::family, Collectors.counting()));
    Map<String, Integer> foldOf = new HashMap<>();
    corpus.families().stream()
        .sorted(Comparator.comparingLong(family -> -sizes.getOrDefault(family, 0L)))
        .forEach(family -> foldOf.put(family, foldOf.size() % FOLDS));
    return foldOf;
  }
}
