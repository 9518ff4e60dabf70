package io.restaple.extract.text;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The text of some pages as rows of cells, and what stands beside and under what. */
public final class Layout {
  private static final float NEXT_LINE = 0.022f;
  private static final float NEXT_CELL = 0.045f;

  /** The cells on one baseline, left to right, and their text with two spaces between them. */
  public record Row(List<Span> cells, Span whole, Box box) {
    public int page() {
      return whole.page();
    }
  }

  private final List<Row> rows;

  private Layout(List<Row> rows) {
    this.rows = rows;
  }

  public static Layout of(List<Page> pages) {
    List<Row> rows = new ArrayList<>();
    for (Page page : pages) {
      List<Span> open = new ArrayList<>();
      for (Line line : page.lines()) {
        Span cell = Span.of(page.number(), line.inReadingOrder());
        if (cell.isEmpty()) {
          continue;
        }
        if (!open.isEmpty() && !continuesRow(open.get(open.size() - 1).box(), cell.box())) {
          rows.add(row(open));
          open.clear();
        }
        open.add(cell);
      }
      if (!open.isEmpty()) {
        rows.add(row(open));
      }
    }
    return new Layout(rows);
  }

  private static Row row(List<Span> cells) {
    Span whole = Span.join(cells, "  ");
    return new Row(List.copyOf(cells), whole, whole.box());
  }

  private static boolean continuesRow(Box before, Box next) {
    return next.left() >= before.left() && levelWith(before, next);
  }

  private static boolean levelWith(Box one, Box other) {
    float shared = Math.min(one.bottom(), other.bottom()) - Math.max(one.top(), other.top());
    return shared > 0.4f * Math.min(one.height(), other.height());
  }

  public List<Row> rows() {
    return rows;
  }

  public List<Span> cells() {
    return rows.stream().flatMap(row -> row.cells().stream()).toList();
  }

  /** Only the first pages that have any text. */
  public Layout head(int pageCount) {
    List<Integer> first = rows.stream().map(Row::page).distinct().limit(pageCount).toList();
    return only(first);
  }

  public Layout only(List<Integer> pages) {
    return new Layout(rows.stream().filter(row -> pages.contains(row.page())).toList());
  }

  /** The cells level with a span and to its right, nearest first. */
  public List<Span> rightOf(Span span) {
    Box box = span.box();
    return near(span, box.height()).stream()
        .filter(cell -> cell.box().right() > box.right())
        .filter(cell -> cell.box().left() >= box.right() - 0.002f && levelWith(box, cell.box()))
        .sorted(Comparator.comparingDouble(cell -> cell.box().left()))
        .toList();
  }

  public Optional<Span> leftOf(Span span) {
    Box box = span.box();
    return near(span, box.height()).stream()
        .filter(cell -> cell.box().left() < box.left())
        .filter(cell -> cell.box().right() <= box.left() + 0.002f && levelWith(box, cell.box()))
        .max(Comparator.comparingDouble(cell -> cell.box().right()));
  }

  /** The words of the nearest cell under a span, from the first one that reaches under it. */
  public Optional<Span> below(Span span) {
    return below(span, NEXT_LINE);
  }

  /**
   * The same in a ruled table, where rows are tall and a value may be flush right in its column.
   */
  Optional<Span> wellBelow(Span span) {
    return below(span, NEXT_CELL).or(() -> beforeNextColumn(span));
  }

  private Optional<Span> beforeNextColumn(Span span) {
    Box box = span.box();
    return rightOf(span).stream()
        .limit(1)
        .flatMap(
            next ->
                near(span, NEXT_CELL).stream()
                    .filter(cell -> cell.box().left() < next.box().left() - 0.02f))
        .filter(cell -> cell.box().centerY() > box.bottom())
        .filter(cell -> cell.box().left() > box.left() && cell.box().left() < box.right() + 0.06f)
        .findFirst();
  }

  private Optional<Span> below(Span span, float reach) {
    Box box = span.box();
    return inColumn(span, reach).stream()
        .filter(cell -> cell.box().centerY() > box.bottom())
        .min(Comparator.comparingDouble(cell -> cell.box().top()))
        .map(cell -> cell.box().left() < box.left() - 0.06f ? under(cell, box) : cell);
  }

  public Optional<Span> above(Span span) {
    float top = span.box().top();
    return inColumn(span, NEXT_LINE).stream()
        .filter(cell -> cell.box().centerY() < top)
        .max(Comparator.comparingDouble(cell -> cell.box().bottom()));
  }

  /** The whole line over a cell, if they share a margin or a middle. */
  public Optional<Span> lineAbove(Span cell) {
    return aligned(cell)
        .filter(other -> other.box().centerY() < cell.box().top())
        .max(Comparator.comparingDouble(other -> other.box().bottom()));
  }

  public Optional<Span> lineBelow(Span cell) {
    return aligned(cell)
        .filter(other -> other.box().centerY() > cell.box().bottom())
        .min(Comparator.comparingDouble(other -> other.box().top()));
  }

  private Stream<Span> aligned(Span cell) {
    Box box = cell.box();
    return inColumn(cell, NEXT_LINE).stream()
        .filter(
            other ->
                Math.abs(other.box().left() - box.left()) < 0.03f
                    || Math.abs(other.box().right() - box.right()) < 0.02f
                    || Math.abs(other.box().centerX() - box.centerX()) < 0.05f);
  }

  /** The height of most lines. There must be one. */
  public float usualHeight() {
    List<Float> heights = cells().stream().map(cell -> cell.box().height()).sorted().toList();
    return heights.get(heights.size() / 2);
  }

  private static Span under(Span cell, Box box) {
    Span rest = cell;
    int space = rest.text().indexOf(' ');
    while (space > 0 && rest.part(0, space).box().right() < box.left()) {
      rest = rest.from(space);
      space = rest.text().indexOf(' ');
    }
    return rest;
  }

  private List<Span> inColumn(Span span, float reach) {
    Box box = span.box();
    return near(span, Math.max(2.2f * box.height(), reach)).stream()
        .filter(cell -> cell.box().left() < box.right() && cell.box().right() > box.left())
        .toList();
  }

  private List<Span> near(Span span, float reach) {
    Box box = span.box();
    return rows.stream()
        .filter(row -> row.page() == span.page())
        .filter(row -> row.box().bottom() > box.top() - reach)
        .filter(row -> row.box().top() < box.bottom() + reach)
        .flatMap(row -> row.cells().stream())
        .toList();
  }
}
