package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.batch.Page;
import io.restaple.batch.Thumbnail;
import io.restaple.detect.text.PageText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How a page looks from afar: where the ink is, its margins, columns and line spacing. */
final class InkLayout {
  private static final int BINS = 200;
  private static final int HEAD_ROWS = 18;
  private static final int BAND_ROWS = 8;

  private final Profile whole;
  private final Profile head;
  private final Profile topBand;
  private final Profile footBand;
  private final Profile edges;
  private final Profile upperEdges;
  private final Profile lowerEdges;
  private final LineShapes body;
  private final Typesetting setting;
  private final Binding binding;
  private final float aspect;
  private final float left;
  private final float right;
  private final float top;
  private final float bottom;
  private final float lineHeight;
  private final float pitch;
  private final float weight;
  private final float prose;

  InkLayout(Page page, PageText text, Traits traits) {
    Thumbnail ink = page.thumbnail();
    byte[] grid = inside(ink, text.stamps());
    setting = Typesetting.of(text, traits);
    binding = Binding.of(ink);
    whole = cells(grid, 0, Thumbnail.ROWS, 4);
    head = cells(grid, 0, HEAD_ROWS, 2);
    topBand = cells(grid, 0, BAND_ROWS, 2);
    footBand = cells(grid, Thumbnail.ROWS - BAND_ROWS, Thumbnail.ROWS, 2);
    List<Box> boxes = new ArrayList<>();
    text.rows().forEach(row -> row.forEach(line -> boxes.add(line.box())));
    aspect = page.aspect();
    top = boxes.isEmpty() ? 0 : text.top(0);
    bottom = boxes.isEmpty() ? 0 : text.top(text.rows().size() - 1);
    body =
        new LineShapes(
            boxes.stream().filter(box -> box.top() > top + 0.25f && box.top() < 0.87f).toList());
    edges = edges(boxes, 0, 1);
    upperEdges = edges(boxes, top, top + 0.35f);
    lowerEdges = edges(boxes, traits.get(Trait.FILL) - 0.25f, traits.get(Trait.FILL));
    left = quantile(each(boxes, Box::left), 0.08);
    right = quantile(each(boxes, Box::right), 0.95);
    lineHeight = text.lineHeight() / Math.max(1, aspect);
    double[] steps = new double[Math.max(0, text.rows().size() - 1)];
    Arrays.setAll(steps, row -> baseline(text, row + 1) - baseline(text, row));
    pitch = quantile(steps, 0.35) / Math.max(1, aspect);
    weight = quantile(each(boxes, box -> inkIn(ink, box)), 0.6);
    prose = longShare(boxes);
    traits.raise(Trait.TOP, top / 0.3);
    traits.raise(Trait.ROWS, text.rows().size() / 70.0);
    traits.raise(Trait.PROSE, prose);
    traits.raise(Trait.LANDSCAPE, aspect > 1 ? 1 : 0);
    float all = inkIn(grid, Thumbnail.ROWS, 0.02f);
    boxes.forEach(box -> wipe(grid, box));
    traits.raise(Trait.LOGO, Math.sqrt(inkIn(grid, 12, 0.15f) / 25));
    traits.raise(Trait.SIGNATURE, signature(grid, traits.get(Trait.TEXT_ENDS)));
    traits.raise(Trait.PICTURE, inkIn(grid, Thumbnail.ROWS, 0.02f) / (all + 1));
  }

  /** From -1 to 1. */
  float likeness(InkLayout other) {
    return 0.6f * head.correlation(other.head) + 0.4f * whole.correlation(other.whole);
  }

  void compare(InkLayout before, Gap gap) {
    gap.set(Cue.LOOKS_ALIKE, before.whole.correlation(whole));
    gap.set(Cue.SAME_BODY, before.body.sameness(body));
    gap.set(Cue.HEAD_LOOKS_ALIKE, before.head.correlation(head));
    gap.set(Cue.TOP_LOOKS_ALIKE, before.topBand.correlation(topBand));
    gap.set(Cue.FOOT_LOOKS_ALIKE, before.footBand.correlation(footBand));
    gap.set(Cue.SAME_COLUMNS, before.edges.bestCorrelation(edges, 2));
    gap.set(Cue.COLUMNS_RUN_ON, before.lowerEdges.bestCorrelation(upperEdges, 2));
    gap.set(Cue.PAPER_CHANGES, isOtherPaper(before) ? 1 : 0);
    setting.compare(before.setting, gap);
    binding.compare(before.binding, gap);
    gap.set(Cue.LEFT_MARGIN_MOVES, moves(before.left, left));
    gap.set(Cue.RIGHT_MARGIN_MOVES, moves(before.right, right));
    gap.set(Cue.TEXT_WIDTH_CHANGES, moves(before.right - before.left, right - left));
    gap.set(Cue.TOP_MOVES, moves(before.top, top));
    gap.set(Cue.BOTTOM_MOVES, moves(before.bottom, bottom));
    gap.set(Cue.TEXT_SIZE_CHANGES, differs(before.lineHeight, lineHeight, 0.5));
    gap.set(Cue.SPACING_CHANGES, differs(before.pitch, pitch, 0.5));
    gap.set(Cue.WEIGHT_CHANGES, differs(before.weight, weight, 1));
    gap.set(Cue.PROSE_CHANGES, Math.abs(before.prose - prose));
  }

  /** Scanners crop and stretch a little, so only a receipt or a turned sheet counts. */
  private boolean isOtherPaper(InkLayout other) {
    return Math.abs(Math.log(aspect / other.aspect)) > 0.2;
  }

  /** The ink without the rim, where scanners leave shadows, and without stamped serial numbers. */
  private static byte[] inside(Thumbnail ink, List<Box> stamps) {
    byte[] grid = ink.toBytes();
    for (int row = 0; row < Thumbnail.ROWS; row++) {
      int start = row * Thumbnail.COLUMNS;
      int rim = row == 0 || row == Thumbnail.ROWS - 1 ? Thumbnail.COLUMNS : 2;
      Arrays.fill(grid, start, start + rim, (byte) 0);
      Arrays.fill(grid, start + Thumbnail.COLUMNS - rim, start + Thumbnail.COLUMNS, (byte) 0);
    }
    stamps.forEach(stamp -> wipe(grid, stamp));
    return grid;
  }

  private static void wipe(byte[] grid, Box box) {
    int from = cell(box.left(), Thumbnail.COLUMNS);
    int to = Math.max(from, cell(box.right(), Thumbnail.COLUMNS));
    int last = cell(box.bottom(), Thumbnail.ROWS);
    for (int row = cell(box.top(), Thumbnail.ROWS); row <= last; row++) {
      Arrays.fill(grid, row * Thumbnail.COLUMNS + from, row * Thumbnail.COLUMNS + to + 1, (byte) 0);
    }
  }

  private static double[] each(List<Box> boxes, ToDoubleFunction<Box> measure) {
    double[] values = new double[boxes.size()];
    Arrays.setAll(values, i -> measure.applyAsDouble(boxes.get(i)));
    return values;
  }

  private static float longShare(List<Box> boxes) {
    float all = 1;
    float wide = 0;
    for (Box box : boxes) {
      all += box.width();
      wide += box.width() > 0.5f ? box.width() : 0;
    }
    return wide / all;
  }

  private static float moves(float a, float b) {
    return (float) Math.min(1, Math.sqrt(Math.abs(a - b) / 0.1));
  }

  private static float differs(float a, float b, double most) {
    return (float) Math.min(1, Math.sqrt(Math.abs(Math.log((a + 1e-4) / (b + 1e-4))) / most));
  }

  private static Profile cells(byte[] ink, int fromRow, int toRow, int size) {
    int columns = Thumbnail.COLUMNS / size;
    float[] cells = new float[columns * ((toRow - fromRow) / size)];
    for (int row = fromRow; row < toRow; row++) {
      int next = row * Thumbnail.COLUMNS;
      int first = (row - fromRow) / size * columns;
      for (int cell = first; cell < first + columns; cell++) {
        int sum = 0;
        for (int left = size; left > 0; left--) {
          sum += ink[next++] & 255;
        }
        cells[cell] += sum;
      }
    }
    for (int i = 0; i < cells.length; i++) {
      // Dust is not ink, and black bars should not drown the text.
      float share = cells[i] / (255 * size * size) - 0.004f;
      cells[i] = share > 0 ? (float) Math.sqrt(share) : 0;
    }
    return new Profile(cells);
  }

  /** Where lines start and end, from left to right. */
  private static Profile edges(List<Box> boxes, float from, float to) {
    float[] counts = new float[2 * BINS + 5];
    for (Box box : boxes) {
      if (box.top() >= from && box.top() <= to) {
        spread(counts, 1 + bin(box.left()));
        spread(counts, 3 + BINS + bin(box.right()));
      }
    }
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        double root = Math.sqrt(counts[i]);
        counts[i] = (float) (root * Math.sqrt(root));
      }
    }
    return new Profile(counts);
  }

  private static void spread(float[] counts, int bin) {
    counts[bin - 1] += 0.5f;
    counts[bin] += 1;
    counts[bin + 1] += 0.5f;
  }

  private static int bin(float x) {
    return Math.max(0, Math.min(BINS - 1, (int) (x * BINS)));
  }

  private static float baseline(PageText text, int row) {
    return text.rows().get(row).get(0).box().centerY();
  }

  private static float inkIn(Thumbnail ink, Box box) {
    return ink.ink(cell(box.centerX(), Thumbnail.COLUMNS), cell(box.centerY(), Thumbnail.ROWS));
  }

  /** The cells with thin strokes, away from the margins, in the rows after a paragraph. */
  private static double signature(byte[] grid, float textEnd) {
    int strokes = 0;
    int first = cell(textEnd, Thumbnail.ROWS) + 1;
    for (int row = first; textEnd > 0 && row < Math.min(first + 12, Thumbnail.ROWS - 6); row++) {
      for (int column = 5; column < Thumbnail.COLUMNS - 6; column++) {
        int ink = grid[row * Thumbnail.COLUMNS + column] & 255;
        strokes += ink > 8 && ink < 110 ? 1 : 0;
      }
    }
    return strokes / 16.0;
  }

  /** The ink in the top rows, without the cells that have less than the least. */
  private static float inkIn(byte[] grid, int rows, float least) {
    float sum = 0;
    for (int i = 0; i < rows * Thumbnail.COLUMNS; i++) {
      float cell = (grid[i] & 255) / 255f;
      sum += cell < least ? 0 : cell;
    }
    return sum;
  }

  private static int cell(float position, int cells) {
    return Math.max(0, Math.min(cells - 1, (int) (position * cells)));
  }

  private static float quantile(double[] values, double share) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : (float) Math.max(0, values[(int) (share * values.length)]);
  }
}
