package io.restaple.extract.structure;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Scripts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines on one baseline, left to right. */
record Row(List<Line> cells, Box box) {
  private static final String BULLET = "[•·●○◦▪■□‣∙*–—\\p{Co}-]";
  private static final String MARK =
      "(?:"
          + BULLET
          + "|\\(?(?:\\d{1,2}|[a-zA-Z]|[ivx]{1,4})[.)]|\\d{1,2}(?:\\.\\d{1,2}){1,3}\\.?)";
  private static final Pattern ITEM = Pattern.compile(MARK + " \\S.*");
  private static final Pattern LONE_MARK = Pattern.compile(MARK);
  private static final Pattern LONE_BULLET = Pattern.compile(BULLET);

  static final Pattern OPENING_BULLET = Pattern.compile("^" + BULLET + " ");

  /** Top to bottom. */
  static List<Row> of(List<Line> lines) {
    List<List<Line>> rows = new ArrayList<>();
    for (Line line :
        lines.stream().sorted(Comparator.comparingDouble(l -> l.box().centerY())).toList()) {
      if (rows.isEmpty() || !isLevel(rows.get(rows.size() - 1).get(0).box(), line.box())) {
        rows.add(new ArrayList<>());
      }
      rows.get(rows.size() - 1).add(line);
    }
    return rows.stream().map(Row::joined).toList();
  }

  static List<Line> linesOf(List<Row> rows) {
    return rows.stream().flatMap(row -> row.cells.stream()).toList();
  }

  static Box boxOf(List<Row> rows) {
    return rows.stream().map(Row::box).reduce(Box::union).orElseThrow();
  }

  /** The mark of a list's item is no cell of its own. */
  private static Row joined(List<Line> lines) {
    lines.sort(Comparator.comparingDouble(line -> line.box().left()));
    Box box = lines.stream().map(Line::box).reduce(Box::union).orElseThrow();
    String first = lines.get(0).text();
    if (lines.size() > 1
        && (lines.size() == 2 ? LONE_MARK : LONE_BULLET).matcher(first).matches()) {
      Line mark = lines.remove(0);
      Line item = lines.get(0);
      lines.set(
          0,
          new Line(
              mark.box().union(item.box()),
              Stream.concat(mark.words().stream(), item.words().stream()).toList()));
    }
    return new Row(List.copyOf(lines), box);
  }

  private static boolean isLevel(Box one, Box other) {
    float shared = Math.min(one.bottom(), other.bottom()) - Math.max(one.top(), other.top());
    return shared > 0.5f * Math.min(one.height(), other.height());
  }

  String text() {
    return String.join(
        " ", Scripts.reordered(cells.stream().map(Line::text).toList(), text -> text));
  }

  int words() {
    return cells.stream().mapToInt(cell -> cell.words().size()).sum();
  }

  /** The height of most of its words, which a large bullet or initial does not raise. */
  float typeSize() {
    double[] heights =
        cells.stream()
            .flatMap(cell -> cell.words().stream())
            .mapToDouble(word -> word.box().height())
            .sorted()
            .toArray();
    boolean scanned = cells.get(0).words().get(0).confidence() < 1;
    return scanned ? box.height() : (float) heights[heights.length / 2];
  }

  boolean isItem() {
    return ITEM.matcher(text()).matches();
  }

  /** The space down to another row, in heights of the smaller one. */
  float gapTo(Row below) {
    return (below.box.top() - box.bottom())
        / Math.max(0.001f, Math.min(box.height(), below.box.height()));
  }
}
