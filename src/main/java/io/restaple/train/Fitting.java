package io.restaple.train;

import io.restaple.detect.cue.Evidence;
import io.restaple.detect.cue.Gap;
import io.restaple.detect.model.Calibration;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.model.Lessons;
import io.restaple.detect.model.Scorer;
import io.restaple.detect.model.TermWeights;
import io.restaple.detect.model.Tree;
import io.restaple.detect.model.TypeModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Fits one uncalibrated model to a set of documents and to invented ones. */
final class Fitting {
  static final int[] SIGNS =
      Gap.COLUMNS.stream().mapToInt(column -> column.lean().sign()).toArray();

  private static final int MOST_PAGES = 40_000;
  private static final int PARTS = 5;
  private static final int RESTACKINGS = 30;
  private static final double INVENTED_SHARE = 0.3;
  private static final double RIDGE = 3e-4;
  private static final int TREES = 600;
  private static final double RATE = 0.08;

  /** Trees and weights are fitted apart and averaged, which does better than either. */
  private static final double TREE_SHARE = 0.8;

  private Fitting() {}

  static DetectorModel fit(List<Specimen> real, List<Specimen> invented, Vocabulary vocabulary) {
    List<String> terms =
        vocabulary.of(real.stream().map(Specimen::family).collect(Collectors.toSet()));
    List<TermWeights> strangers =
        IntStream.range(0, PARTS)
            .mapToObj(
                part ->
                    RoleTraining.fit(
                        real.stream().filter(each -> partOf(each) != part).toList(), terms))
            .toList();
    int pages = real.stream().mapToInt(specimen -> specimen.pages().size()).sum();
    int wanted = Math.min(MOST_PAGES, RESTACKINGS * pages);
    List<Stack> stacks = new ArrayList<>(new Restacking(real, 1).varied(wanted));
    stacks.addAll(
        new Restacking(invented, 2).varied((int) Math.max(1600, wanted * INVENTED_SHARE)));
    List<Evidence> batches = new ArrayList<>();
    TrainingRows rows = new TrainingRows();
    for (Stack stack : stacks) {
      Evidence evidence = new Evidence(stack.pages());
      // Each page is judged by weights that never saw its family, as a new page will be.
      evidence.addRoles(
          IntStream.range(0, stack.size())
              .mapToObj(
                  i ->
                      DetectorModel.roleOf(
                          evidence.pages().get(i), strangers.get(partOf(stack.source(i)))))
              .toList());
      batches.add(evidence);
      for (int i = 1; i < stack.size(); i++) {
        rows.add(evidence.gap(i).values(), stack.starts(i));
      }
    }
    HouseStyle.apply(rows);
    // The first opinion is only a weighted sum, so it is hardly surer of these pages than of new
    // ones, and the second stage learns how far to trust it.
    Scorer first = scorer(Regression.fit(rows, SIGNS, RIDGE), 1, List.of());
    batches.forEach(evidence -> DetectorModel.addContext(first, evidence));

    List<Tree> trees =
        new Boosting(rows, SIGNS, 4).grow(new double[rows.size()], TREES, RATE, TREE_SHARE);
    Scorer second = scorer(Regression.fit(rows, SIGNS, RIDGE), 1 - TREE_SHARE, trees);
    TypeModel types = TypeTraining.fit(real, invented.subList(0, invented.size() / 3), terms);
    return new DetectorModel(
        RoleTraining.fit(real, terms), first, second, Calibration.NONE, types, Lessons.NONE);
  }

  private static int partOf(Specimen specimen) {
    return Math.floorMod(specimen.family().hashCode(), PARTS);
  }

  private static Scorer scorer(float[] fitted, double share, List<Tree> trees) {
    float[] weights = new float[fitted.length];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = Math.round(fitted[i] * share * 1e4) / 1e4f;
    }
    return new Scorer(weights[SIGNS.length], Arrays.copyOf(weights, SIGNS.length), trees);
  }
}
