package io.restaple.extract.table;

import io.restaple.extract.table.Heading.Column;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Walks down the pages and gathers the rows of one table. A heading opens it and sets the columns,
 * so a repeated heading adds no row; a total closes it; a page without a heading goes on with the
 * columns of the page before. Sums carried from page to page are no rows.
 */
final class Stitcher {
  private static final Phrases CARRY = Phrases.named("table.carry");
  private static final Phrases END = Phrases.named("table.end");
  private static final Phrases TOTALLED = Phrases.named("table.totalled");
  private static final Phrases TAX = Phrases.named("tax");
  private static final Phrases DEBITS = Phrases.named("table.debits");
  private static final Phrases CREDITS = Phrases.named("table.credits");

  private final List<TableEntry> entries = new ArrayList<>();
  private @Nullable Heading heading;
  private @Nullable TableEntry open;
  private @Nullable Row previous;
  private @Nullable PrintedDate lastDate;
  private boolean inBody;
  private boolean justOpened;
  private Column section = Column.AMOUNT;

  private Stitcher() {}

  static List<TableEntry> entries(Layout layout, boolean statement) {
    Stitcher stitcher = new Stitcher();
    layout.rows().forEach(row -> stitcher.take(row, statement));
    List<TableEntry> found = stitcher.entries.stream().filter(TableEntry::hasAmount).toList();
    if (found.isEmpty() && statement) {
      return layout.rows().stream()
          .filter(row -> !stitcher.isSum(row, CARRY) && !stitcher.isSum(row, END))
          .flatMap(row -> TableEntry.bare(row).stream())
          .toList();
    }
    return found;
  }

  /** Whether a description belongs to a heading or a sum, and so to no row. */
  static boolean isFurniture(String description) {
    return CARRY.isAll(description)
        || END.isAll(description)
        || Heading.named(description) == Column.DESCRIPTION;
  }

  private void take(Row row, boolean statement) {
    Row above = previous;
    previous = row;
    if (above == null || above.page() != row.page()) {
      open = null;
      inBody = false;
    }
    Optional<Heading> found = Heading.of(row, above);
    if (found.isPresent()) {
      heading = found.get();
      open = null;
      inBody = true;
      justOpened = true;
      section = statement && above != null ? section(above) : Column.AMOUNT;
    } else if (isSum(row, CARRY)) {
      open = null;
    } else if (isSum(row, END) || (!statement && isAnotherTable(row))) {
      open = null;
      // Above the rows of a later page, it is the letterhead that repeats a total.
      heading = inBody ? null : heading;
    } else if (heading != null) {
      boolean close = above != null && row.box().top() - above.box().bottom() < row.box().height();
      TableEntry line = TableEntry.under(heading, row);
      if (!isAside(line, heading)) {
        line(line, close, heading.has(Column.DATE));
      }
    }
  }

  /** A line of tax, or the headings of a table that is not the line items. */
  private boolean isAnotherTable(Row row) {
    String text = row.whole().text();
    boolean headings = row.cells().size() > 3 && !text.matches(".*\\d.*");
    boolean tax =
        row.cells().get(0).text().contains("%") && !TAX.in(row.cells().get(0).text()).isEmpty();
    return (headings || tax) && entries.stream().anyMatch(TableEntry::hasAmount) && !justOpened;
  }

  /**
   * Among line items, an amount without quantity or price must at least line up with the others.
   */
  private boolean isAside(TableEntry line, Heading columns) {
    if (!line.hasAmount()
        || line.numbers.size() > 1
        || !(columns.has(Column.QUANTITY) || columns.has(Column.UNIT_PRICE))
        || (open != null && !open.hasAmount())) {
      return false;
    }
    return line.description.isEmpty()
        || entries.stream()
            .flatMap(entry -> entry.description.stream())
            .limit(1)
            .anyMatch(
                first ->
                    Math.abs(first.box().left() - line.description.get(0).box().left()) > 0.03f);
  }

  /** Some statements list withdrawals and deposits in tables of their own, without signs. */
  private Column section(Row title) {
    if (title.cells().size() > 1) {
      return section;
    }
    boolean debits = !DEBITS.in(title.whole().text()).isEmpty();
    boolean credits = !CREDITS.in(title.whole().text()).isEmpty();
    return debits == credits ? Column.AMOUNT : debits ? Column.DEBIT : Column.CREDIT;
  }

  private void line(TableEntry line, boolean close, boolean dated) {
    if (section != Column.AMOUNT && line.numbers.containsKey(Column.AMOUNT)) {
      line.numbers.put(section, line.numbers.remove(Column.AMOUNT));
    }
    boolean sameRow = open != null && close && line.date == null;
    if (open != null && sameRow && !(line.hasAmount() && open.hasAmount())) {
      open.add(line);
    } else if (line.date != null
        || line.numbers.containsKey(Column.UNIT_PRICE)
        || (line.hasAmount() && (inBody || !dated || !line.description.isEmpty()))) {
      // A bank prints the date once for all of that day's rows.
      lastDate = line.date == null ? lastDate : line.date;
      line.date = lastDate;
      entries.add(line);
      justOpened = false;
      open = line;
      inBody |= line.hasAmount();
    } else {
      open = null;
    }
  }

  /**
   * Whether the row is such a label with at most a few words more, as "Total Fitness Ltd" is not.
   */
  private boolean isSum(Row row, Phrases labels) {
    for (Span cell : row.cells()) {
      Optional<PrintedDate> date = PrintedDate.opening(cell);
      Span text = date.map(found -> cell.from(found.span().text().length())).orElse(cell);
      Optional<Phrases.Match> match = labels.opening(text.text());
      if (match.isPresent() && !Amounts.in(row.whole()).isEmpty()) {
        boolean dated =
            PrintedDate.opening(row.whole()).isPresent()
                || (heading != null && heading.has(Column.DATE));
        boolean oneWord = !text.part(0, match.get().end()).text().contains(" ");
        String rest = text.from(match.get().end()).text();
        boolean goesOn = rest.matches("\\p{L}.*") && TOTALLED.opening(rest).isEmpty();
        boolean priced = Amounts.in(row.whole()).size() > 2;
        return !(oneWord && goesOn && (dated || priced));
      }
    }
    return false;
  }
}
