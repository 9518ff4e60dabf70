package io.restaple.read.image;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;

/**
 * Parts a line into stretches of one size on one baseline. The pieces of a logo, a stamp or a
 * signature join the line that they touch, and make it too tall to be read.
 */
final class EvenRuns {
  private static final int FEWEST_LETTERS = 3;
  private static final int MOST_LETTERS = 200;

  /** In heights of the tall letters, like all lengths here. */
  private static final double LONGEST_GAP = 2.5;

  private static final double ABOVE = 1.45;
  private static final double BELOW = 0.4;

  /** How far a line may leave the slope of the page. */
  private static final double BEND = 0.004;

  private final ToIntFunction<Rect> footOf;
  private final List<Rect> left;

  private EvenRuns(List<Rect> letters, ToIntFunction<Rect> footOf) {
    this.footOf = footOf;
    this.left = new ArrayList<>(letters);
  }

  /**
   * The letters of each stretch, the longest stretch first.
   *
   * @param letters from left to right
   * @param footOf where a letter stands once the page's skew is taken out
   */
  static List<List<Rect>> of(List<Rect> letters, ToIntFunction<Rect> footOf) {
    EvenRuns line = new EvenRuns(letters, footOf);
    List<List<Rect>> runs = new ArrayList<>();
    while (letters.size() <= MOST_LETTERS) {
      List<Rect> standing =
          line.left.stream()
              .map(line::standingWith)
              .filter(run -> run.size() >= FEWEST_LETTERS)
              .max(Comparator.comparingInt(run -> run.stream().mapToInt(Rect::width).sum()))
              .orElse(List.of());
      if (standing.isEmpty()) {
        break;
      }
      runs.add(line.take(standing));
    }
    return runs;
  }

  /** The letters that stand on one baseline with a tall one, without a long gap between them. */
  private List<Rect> standingWith(Rect tall) {
    int foot = footOf.applyAsInt(tall);
    List<Rect> run = new ArrayList<>();
    for (Rect letter : left) {
      boolean stands =
          Math.abs(footOf.applyAsInt(letter) - foot)
                  <= Math.max(1, 0.12 * tall.height())
                      + BEND * Math.abs(letter.left() - tall.left())
              && letter.height() >= 0.55 * tall.height()
              && letter.height() <= 1.1 * tall.height();
      if (stands) {
        if (!run.isEmpty()
            && -run.get(run.size() - 1).sharedColumns(letter) > LONGEST_GAP * tall.height()) {
          if (run.contains(tall)) {
            break;
          }
          run.clear();
        }
        run.add(letter);
      }
    }
    return run;
  }

  /** Those letters with what else keeps to their band: descenders, accents and larger initials. */
  private List<Rect> take(List<Rect> standing) {
    int size = standing.stream().mapToInt(Rect::height).max().orElseThrow();
    int foot = standing.stream().mapToInt(footOf).sorted().toArray()[standing.size() / 2];
    Rect whole = standing.stream().reduce(Rect::union).orElseThrow();
    List<Rect> run = new ArrayList<>(standing);
    left.removeAll(standing);
    for (int before = 0; before < run.size(); ) {
      before = run.size();
      for (Rect letter : List.copyOf(left)) {
        int bottom = footOf.applyAsInt(letter);
        boolean inBand =
            bottom <= foot + BELOW * size && bottom - letter.height() >= foot - ABOVE * size;
        int gap = -whole.sharedColumns(letter);
        if (inBand && (gap < 0 || (gap < 0.4 * size && letter.height() > 0.3 * size))) {
          run.add(letter);
          left.remove(letter);
          whole = whole.union(letter);
        }
      }
    }
    return run;
  }
}
