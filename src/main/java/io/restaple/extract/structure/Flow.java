package io.restaple.extract.structure;

import io.restaple.batch.Box;
import io.restaple.batch.Scripts;
import io.restaple.extract.structure.Block.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Parts one column of rows into blocks. Readings know no bold type, so size and place must tell.
 */
final class Flow {
  static final int LONGEST_BLOCK = 900;

  private static final int HEADING_WORDS = 12;
  private static final int FULL_LINE_WORDS = 5;
  private static final Pattern CLAUSE =
      Pattern.compile("(?:§ ?\\d+|\\d{1,2}(?:\\.\\d{1,2})*\\.?|[IVX]{1,4}\\.) \\p{Lu}.*");

  private final int page;
  private final List<Row> rows;
  private final float large;
  private final Box area;
  private final float paragraphGap;

  /** A row higher than {@code large} is in larger type than the body. */
  Flow(int page, List<Row> rows, float large) {
    this.page = page;
    this.rows = rows;
    this.large = large;
    this.area = Row.boxOf(rows);
    double[] gaps =
        IntStream.range(1, rows.size())
            .mapToDouble(i -> rows.get(i - 1).gapTo(rows.get(i)))
            .sorted()
            .toArray();
    this.paragraphGap =
        (float) Math.min(1.3, gaps.length < 3 ? 0.5 : Math.max(0, gaps[gaps.length / 4])) + 0.35f;
  }

  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int at = 0;
    while (at < rows.size()) {
      int end = Grid.end(rows, at);
      if (isTable(at)) {
        blocks.addAll(Grid.blocks(page, rows.subList(at, end)));
      } else {
        Kind kind = isHeading(at) ? Kind.HEADING : rows.get(at).isItem() ? Kind.LIST : Kind.TEXT;
        end = at + 1;
        while (end < rows.size() && goesOn(kind, at, end)) {
          end++;
        }
        blocks.addAll(prose(kind, rows.subList(at, end)));
      }
      at = end;
    }
    return blocks;
  }

  /** A single row may be the rest of a table from the page before. */
  private boolean isTable(int at) {
    return Grid.end(rows, at) > at + 1 || (at == 0 && rows.get(0).cells().size() > 2);
  }

  private boolean isApart(int at) {
    return at == 0 || rows.get(at - 1).gapTo(rows.get(at)) > paragraphGap;
  }

  private boolean isHeading(int at) {
    Row row = rows.get(at);
    String text = row.text();
    if (row.words() > HEADING_WORDS
        || Row.OPENING_BULLET.matcher(text).find()
        || !text.matches(".*\\p{L}{3}.*")
        || text.matches(".*[.,;]|\\p{Ll}.*|.*\\d[.,]\\d\\d")) {
      return false;
    }
    return (row.typeSize() > large
            && !(isFull(row) && startsSmall(at + 1) && rows.get(at + 1).typeSize() <= large))
        || (row.cells().size() == 1
            && isApart(at)
            && at + 1 < rows.size()
            && headsWhatFollows(row, rows.get(at + 1)));
  }

  private boolean startsSmall(int at) {
    return at < rows.size() && rows.get(at).text().matches("\\(?\\p{Ll}{2}.*");
  }

  private boolean headsWhatFollows(Row row, Row next) {
    String text = row.text();
    if (isFull(row) || next.text().matches("\\p{Ll}(?![.)]).*") || text.matches(".*:.*")) {
      return false;
    }
    if (CLAUSE.matcher(text).matches()) {
      return !next.isItem()
          || next.text().startsWith(text.replaceFirst("\\.? .*", "."))
          || (next.text().matches("\\D.*") && row.words() <= FULL_LINE_WORDS);
    }
    boolean beforeBody = next.words() > FULL_LINE_WORDS + 1 || next.isItem();
    return beforeBody && !row.isItem() && row.words() <= 6 && !text.matches(".*\\d{3}.*");
  }

  private boolean goesOn(Kind kind, int first, int at) {
    Row row = rows.get(at);
    Row above = rows.get(at - 1);
    if (isApart(at) || isTable(at)) {
      return false;
    }
    if (kind == Kind.HEADING) {
      return row.box().height() > large
          && Math.abs(row.box().height() / above.box().height() - 1) < 0.05f;
    }
    boolean indented = row.box().left() > rows.get(first).box().left() + 0.005f;
    boolean midSentence = above.text().matches(".*[\\p{Ll},]");
    // As in "for a period of one (1) year".
    if (midSentence && isFull(above) && row.text().matches("\\(\\d+\\) \\p{Ll}.*")) {
      return true;
    }
    boolean ended =
        !isFull(above) && above.text().matches(".*\\.") && row.box().right() > above.box().right();
    return !row.isItem()
        && !isHeading(at)
        && (kind == Kind.TEXT
            || (indented && !ended)
            || isFull(above)
            || (midSentence && startsSmall(at)));
  }

  /** Whether a line ends only because it reached the column's edge. */
  private boolean isFull(Row row) {
    return row.cells().size() == 1
        && row.words() >= FULL_LINE_WORDS
        && row.box().width() > 0.75f * area.width();
  }

  private List<Block> prose(Kind kind, List<Row> lines) {
    List<Block> blocks = new ArrayList<>();
    String text = "";
    int from = 0;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).text();
      boolean wraps =
          i > from
              && (kind != Kind.TEXT || isFull(lines.get(i - 1)) || line.matches("\\p{Ll}+ .*"));
      text = i == from ? line : wraps ? joined(text, line) : text + "\n" + line;
      if (i == lines.size() - 1 || text.length() > LONGEST_BLOCK) {
        Block block = Block.of(kind, page, Row.boxOf(lines.subList(from, i + 1)), text);
        blocks.add(from > 0 ? block.continuing() : block);
        from = i + 1;
      }
    }
    return blocks;
  }

  /** Joins two lines, and a word that was hyphenated between them. */
  static String joined(String before, String after) {
    boolean hyphenated = before.matches("(?s).*\\p{Ll}[-\u00ad]") && after.matches("(?s)\\p{Ll}.*");
    if (Scripts.joinClosely(before, after)) {
      return before + after;
    }
    return hyphenated ? before.substring(0, before.length() - 1) + after : before + " " + after;
  }
}
