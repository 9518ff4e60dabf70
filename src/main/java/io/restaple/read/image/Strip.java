package io.restaple.read.image;

import io.restaple.batch.Box;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A line of text in a page image, found but not yet recognised. */
public final class Strip {
  /** White space around a cut-out, in line heights. Recognition is at its best near these. */
  private static final double SIDE_MARGIN = Double.parseDouble(System.getProperty("side", "0.3"));

  private static final double TOP_MARGIN = Double.parseDouble(System.getProperty("top", "0.2"));

  private final Gray page;
  private final Rect bounds;
  private final List<Rect> letters;
  private final double slope;

  /** The top and the height that the line would have if the page were not skewed. */
  private final int levelTop;

  private final int levelHeight;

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
  }

  public Box box() {
    return boxOf(bounds.left(), bounds.right());
  }

  /** The line's box with the page's skew taken out, for telling which lines share a row. */
  public Box levelBox() {
    return new Rect(bounds.left(), levelTop, bounds.right(), levelTop + levelHeight).on(page);
  }

  /** The number of blobs, which is near the number of characters. */
  public int letterCount() {
    return letters.size();
  }

  /** The height of the taller letters in inches, which unlike the box ignores descenders. */
  public double typeSize() {
    int[] heights = letters.stream().mapToInt(Rect::height).sorted().toArray();
    return heights[heights.length * 3 / 4] / page.dpi;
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
    return new Strip(page, kept.stream().reduce(kept.get(0), Rect::union), kept, slope);
  }

  /** The line alone, levelled, on white. */
  public Gray cutOut() {
    int side = sideMargin();
    int margin = (int) Math.round(levelHeight * TOP_MARGIN);
    int spare = Math.min(margin, Math.max(1, levelHeight / 10));
    int width = bounds.width() + 2 * side;
    int height = levelHeight + 2 * margin;
    byte[] pixels = new byte[width * height];
    Arrays.fill(pixels, Gray.WHITE);
    for (int x = Math.max(0, bounds.left() - 1);
        x < Math.min(page.width, bounds.right() + 1);
        x++) {
      int top = levelTop + drop(x);
      int end = Math.min(levelHeight + spare, page.height - top);
      for (int y = Math.max(-spare, -top); y < end; y++) {
        pixels[(y + margin) * width + x - bounds.left() + side] =
            page.pixels[(top + y) * page.width + x];
      }
    }
    return new Gray(width, height, pixels, page.dpi);
  }

  /** Where on the page the columns from left to right of the cut-out are. */
  public Box boxInCutOut(int left, int right) {
    int shift = bounds.left() - sideMargin();
    int from = Math.min(Math.max(bounds.left(), left + shift), bounds.right() - 1);
    return boxOf(from, Math.max(from + 1, Math.min(bounds.right(), right + shift)));
  }

  private Box boxOf(int left, int right) {
    int top = levelTop + drop((left + right) / 2);
    return new Rect(left, Math.max(0, top), right, Math.min(page.height, top + levelHeight))
        .on(page);
  }

  private int sideMargin() {
    return Math.max(2, (int) Math.round(levelHeight * SIDE_MARGIN));
  }

  private int drop(int x) {
    return (int) Math.round(slope * (x - page.width / 2.0));
  }
}
