package io.restaple.read.image;

import io.restaple.batch.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A line of text in a page image, found but not yet recognised. */
public final class Strip {
  private final Gray page;
  private final Rect bounds;
  private final List<Rect> letters;
  private final double slope;

  /** The top and the height that the line would have if the page were not skewed. */
  private final int levelTop;

  private final int levelHeight;
  private final double typeSize;

  Strip(Gray page, Rect bounds, List<Rect> letters, double slope) {
    this.page = page;
    this.bounds = bounds;
    this.letters = letters.stream().sorted(Comparator.comparingInt(Rect::left)).toList();
    this.slope = slope;
    int top = Integer.MAX_VALUE;
    int bottom = Integer.MIN_VALUE;
    for (Rect letter : letters) {
      int drop = drop((letter.left() + letter.right()) / 2);
      top = Math.min(top, letter.top() - drop);
      bottom = Math.max(bottom, letter.bottom() - drop);
    }
    levelTop = top;
    levelHeight = bottom - top;
    int[] heights = letters.stream().mapToInt(Rect::height).sorted().toArray();
    typeSize = heights[heights.length * 3 / 4] / page.dpi;
  }

  public Box box() {
    return boxOf(bounds.left(), bounds.right());
  }

  /** The line's box with the page's skew taken out, for telling which lines share a row. */
  public Box levelBox() {
    return level().on(page);
  }

  /** The number of blobs, which is near the number of characters. */
  public int letterCount() {
    return letters.size();
  }

  /** The height of the taller letters in inches, which unlike the box ignores descenders. */
  public double typeSize() {
    return typeSize;
  }

  /** Whether it is one row of type, and not two that ran together or a piece of a picture. */
  public boolean isClean() {
    return levelHeight <= 2.1 * typeSize() * page.dpi && letters.size() <= 1.6 * length();
  }

  /**
   * Whether most of its blobs stand on one baseline, as type does and as grime, handwriting and
   * pieces of a logo do not. One or two blobs are too few to tell.
   */
  public boolean isPrint() {
    if (letters.size() < 3) {
      return false;
    }
    double size = typeSize() * page.dpi;
    int baseline = baseline();
    long standing =
        letters.stream()
            .filter(each -> Math.abs(footOf(each) - baseline) <= Math.max(1, 0.13 * size))
            .filter(each -> each.height() >= 0.55 * size)
            .count();
    return standing >= (letters.size() < 8 ? 0.6 : 0.4) * letters.size();
  }

  /** About how many characters fit the line, which is what its recognition costs. */
  public double length() {
    return 1.8 * bounds.width() / levelHeight;
  }

  /** The first words of the line, up to about this many characters. */
  public Strip start(int characters) {
    if (length() <= characters * 1.25 || letters.size() < 8) {
      return this;
    }
    int limit = Math.max(4, (int) (letters.size() * characters / length()));
    int cut = limit;
    int widest = Integer.MIN_VALUE;
    for (int i = limit * 2 / 3; i <= limit; i++) {
      int gap = letters.get(i).left() - letters.get(i - 1).right();
      if (gap >= widest) {
        widest = gap;
        cut = i;
      }
    }
    List<Rect> kept = letters.subList(0, cut);
    return new Strip(
        page, new Rect(bounds.left(), bounds.top(), rightOf(0, cut), bounds.bottom()), kept, slope);
  }

  /** Its stretches of one size on one baseline, without what else has joined it. */
  public List<Strip> evenRuns() {
    return EvenRuns.of(letters, this::footOf).stream()
        .map(
            run -> {
              Rect own = run.stream().reduce(Rect::union).orElseThrow();
              // The line's own end has its full stop.
              int right = own.right() == rightOf(0, letters.size()) ? bounds.right() : own.right();
              return new Strip(
                  page, new Rect(own.left(), own.top(), right, own.bottom()), run, slope);
            })
        .toList();
  }

  /**
   * The line with its initials no taller than the other letters, if it may be in small capitals.
   * The recogniser takes those for lower case, and finds words that are not there.
   */
  public Optional<Strip> inEvenCapitals() {
    int small = letters.stream().mapToInt(Rect::height).sorted().toArray()[letters.size() / 2];
    List<Rect> initials = letters.stream().filter(each -> each.height() > 1.15 * small).toList();
    int baseline = baseline();
    if (initials.isEmpty()
        || initials.stream().filter(each -> footOf(each) - baseline > 0.25 * small).count() > 1) {
      return Optional.empty();
    }
    Gray copy = page.turned(0);
    List<Rect> even = new ArrayList<>(letters);
    for (Rect initial : initials) {
      even.set(even.indexOf(initial), copy.squash(initial, small));
    }
    return Optional.of(new Strip(copy, bounds, even, slope));
  }

  /** The line alone, as the recogniser wants it. A narrow one is read faster, and less exactly. */
  public Gray cutOut(boolean narrow) {
    return CutOut.of(page, level(), baseline(), slope, narrow);
  }

  private int baseline() {
    return letters.stream().mapToInt(this::footOf).sorted().toArray()[letters.size() / 2];
  }

  private int footOf(Rect letter) {
    return letter.bottom() - drop((letter.left() + letter.right()) / 2);
  }

  /**
   * Where the recognised words stand. Each space is put into the widest gap between letters near
   * the place that the words' lengths suggest.
   */
  public List<Box> boxesOf(List<String> words) {
    List<Box> boxes = new ArrayList<>();
    int remaining = words.stream().mapToInt(String::length).sum();
    int first = 0;
    for (String word : words) {
      int left = letters.size() - first;
      double expected = first + left * word.length() / (double) remaining;
      remaining -= word.length();
      int end = remaining == 0 || left < 2 ? letters.size() : gapNear(first, expected);
      int from = Math.min(first, letters.size() - 1);
      int right = end == letters.size() ? bounds.right() : rightOf(from, end);
      boxes.add(boxOf(first == 0 ? bounds.left() : letters.get(from).left(), right));
      first = end;
    }
    return boxes;
  }

  /** The index of the letter after the likeliest space. */
  private int gapNear(int first, double expected) {
    int best = first + 1;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int i = first + 1; i < letters.size() && i < expected + 8; i++) {
      double gap =
          Math.min(0.5, (letters.get(i).left() - rightOf(first, i)) / (double) levelHeight);
      double score = gap - 0.06 * Math.abs(i - expected);
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  private int rightOf(int first, int end) {
    int right = 0;
    for (int i = first; i < end; i++) {
      right = Math.max(right, letters.get(i).right());
    }
    return right;
  }

  private Rect level() {
    return new Rect(bounds.left(), levelTop, bounds.right(), levelTop + levelHeight);
  }

  private Box boxOf(int left, int right) {
    int top = levelTop + drop((left + right) / 2);
    return new Rect(left, Math.max(0, top), right, Math.min(page.height, top + levelHeight))
        .on(page);
  }

  private int drop(int x) {
    return drop(page, slope, x);
  }

  /** How far the skew has moved a column down from where it would be on a level page. */
  static int drop(Gray page, double slope, int x) {
    return (int) Math.round(slope * (x - page.width / 2.0));
  }
}
