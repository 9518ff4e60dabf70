package io.restaple.extract.table;

import io.restaple.extract.table.Heading.Column;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One row of a table as printed, which may take several lines. */
final class TableEntry {
  @Nullable PrintedDate date;
  final List<Span> description = new ArrayList<>();
  final Map<Column, Amount> numbers = new EnumMap<>(Column.class);

  /** Sorts the cells of a line into the heading's columns. */
  static TableEntry under(Heading heading, Row row) {
    TableEntry entry = new TableEntry();
    for (Span cell : row.cells()) {
      Span rest =
          heading.has(Column.DATE) && entry.description.isEmpty() ? entry.takeDates(cell) : cell;
      rest = entry.takeNumbers(rest, heading);
      if (!rest.isEmpty() && entry.isDescription(rest, heading)) {
        entry.description.add(rest);
      }
    }
    return entry;
  }

  /** A line of a statement without headings: a date, a text, an amount and perhaps a balance. */
  static Optional<TableEntry> bare(Row row) {
    TableEntry entry = new TableEntry();
    Span rest = entry.takeDates(row.whole());
    List<Amount> money = Amounts.in(rest).stream().filter(Amount::money).toList();
    if (entry.date == null || money.isEmpty() || money.size() > 2) {
      return Optional.empty();
    }
    entry.numbers.put(Column.AMOUNT, money.get(0));
    money.stream().skip(1).forEach(balance -> entry.numbers.put(Column.BALANCE, balance));
    Span text = rest.part(0, rest.text().indexOf(money.get(0).span().text()));
    if (!text.isEmpty()) {
      entry.description.add(text);
    }
    return Optional.of(entry);
  }

  /** A second date, such as the day of posting, is dropped. */
  private Span takeDates(Span cell) {
    Optional<PrintedDate> found = PrintedDate.opening(cell);
    if (found.isEmpty()) {
      return cell;
    }
    date = date == null ? found.get() : date;
    return takeDates(cell.from(found.get().span().text().length()));
  }

  /** From the right, since a long description can run into its amount. */
  private Span takeNumbers(Span cell, Heading heading) {
    Span rest = cell;
    List<Amount> amounts = Amounts.in(cell);
    for (int i = amounts.size() - 1; i >= 0; i--) {
      Amount amount = amounts.get(i);
      Column column = heading.ofNumber(amount.span().box());
      String text = amount.span().text();
      boolean withUnit =
          column == Column.QUANTITY && amounts.size() == 1 && rest.text().startsWith(text);
      boolean alone = rest.text().equals(text);
      boolean fits =
          column == Column.QUANTITY || amount.money() || (alone && !heading.has(Column.BALANCE));
      if (!column.isNumeric() || !fits || !(withUnit || rest.text().endsWith(text))) {
        break;
      }
      numbers.put(column, amount);
      rest = rest.part(0, withUnit ? 0 : rest.text().length() - text.length());
    }
    return rest;
  }

  private boolean isDescription(Span text, Heading heading) {
    Column column = heading.ofText(text.box());
    boolean words = text.text().matches(".*\\p{L}{3}.*");
    return column == Column.DESCRIPTION
        || (words
            && description.isEmpty()
            && (column == Column.DATE || !heading.has(Column.DESCRIPTION)));
  }

  Amount number(Column column) {
    return Objects.requireNonNull(numbers.get(column));
  }

  boolean hasAmount() {
    return numbers.containsKey(Column.AMOUNT)
        || numbers.containsKey(Column.DEBIT)
        || numbers.containsKey(Column.CREDIT);
  }

  /** Takes in the next line of the same row. */
  void add(TableEntry line) {
    description.addAll(line.description);
    line.numbers.forEach(numbers::putIfAbsent);
  }
}
