package io.restaple.extract.table;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.extract.table.Heading.Column;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A document's rows with full dates and signed amounts. */
public final class Table {
  /** The column that names the array of a row which is no transaction or line item. */
  public static final String OTHER = "in_array";

  private static final int DAYS_BEFORE_THE_END = 45;

  private final Dates dates;
  private final Map<String, Field> fields;

  private Table(Dates dates, Map<String, Field> fields) {
    this.dates = dates;
    this.fields = fields;
  }

  /** The document's fields lend the year to short dates, and the first balance. */
  public static List<Map<String, Field>> read(
      Layout layout, Dates dates, Map<String, Field> fields) {
    boolean statement = FieldRules.areOfAStatement(fields.keySet());
    List<TableEntry> entries = Stitcher.entries(layout, statement);
    String currency = Optional.ofNullable(fields.get("currency")).map(Field::value).orElse("");
    for (TableEntry entry : entries) {
      entry.numbers.replaceAll(
          (column, amount) -> column == Column.QUANTITY ? amount : amount.in(currency));
      if (!statement && fields.containsKey("total")) {
        entry.numbers.computeIfPresent(Column.AMOUNT, (column, amount) -> amount.charged());
      }
    }
    return new Table(dates, fields).rows(entries);
  }

  /** The transactions or line items among rows. */
  public static List<Map<String, Field>> own(List<Map<String, Field>> rows) {
    return rows.stream().filter(row -> !row.containsKey(OTHER)).toList();
  }

  /** Whether a row that a model returned is a repeated heading or a carried sum. */
  public static boolean isFurniture(Map<String, Field> row) {
    Field description = row.get("description");
    return description != null && Stitcher.isFurniture(description.value());
  }

  private List<Map<String, Field>> rows(List<TableEntry> entries) {
    // Where only credits are marked, as on a card statement, all else is a debit.
    List<Amount> marked =
        entries.stream()
            .flatMap(entry -> Stream.ofNullable(entry.numbers.get(Column.AMOUNT)))
            .filter(Amount::signed)
            .toList();
    boolean unmarkedIsDebit =
        !fields.containsKey("total")
            && !marked.isEmpty()
            && marked.stream().allMatch(amount -> amount.value().signum() >= 0);
    BigDecimal balance = value("opening_balance").flatMap(Amounts::parse).orElse(null);
    List<Map<String, Field>> rows = new ArrayList<>();
    for (TableEntry entry : entries) {
      Map<String, Field> row = new LinkedHashMap<>();
      if (entry.date != null) {
        row.put("date", date(entry.date));
      }
      if (!entry.description.isEmpty()) {
        Span text = Span.join(entry.description, " ");
        row.put("description", text.field(text.text(), null));
      }
      Optional.ofNullable(entry.numbers.get(Column.QUANTITY))
          .map(n -> n.span().field(n.value().stripTrailingZeros().toPlainString()))
          .ifPresent(quantity -> row.put("quantity", quantity));
      Optional.ofNullable(entry.numbers.get(Column.UNIT_PRICE))
          .ifPresent(price -> row.put("unit_price", price.field()));
      Amount amount = amount(entry, balance, unmarkedIsDebit);
      row.put("amount", amount.field());
      Amount printed = entry.numbers.get(Column.BALANCE);
      if (printed != null) {
        row.put("balance", printed.field());
      }
      balance =
          printed != null ? printed.value() : balance == null ? null : balance.add(amount.value());
      rows.add(row);
    }
    return rows;
  }

  /** The running balance knows best which way an amount points; then its column; then its sign. */
  private static Amount amount(
      TableEntry entry, @Nullable BigDecimal before, boolean unmarkedIsDebit) {
    Column column =
        Stream.of(Column.DEBIT, Column.CREDIT, Column.AMOUNT)
            .filter(entry.numbers::containsKey)
            .min(Comparator.comparing(each -> entry.number(each).value().signum() == 0))
            .orElseThrow();
    Amount printed = entry.number(column);
    BigDecimal value = printed.value();
    Amount after = entry.numbers.get(Column.BALANCE);
    if (before != null
        && after != null
        && after.value().subtract(before).abs().compareTo(value.abs()) == 0) {
      value = after.value().subtract(before);
    } else if (column == Column.DEBIT
        || (column == Column.AMOUNT && unmarkedIsDebit && !printed.signed())) {
      value = value.abs().negate();
    }
    return printed.withValue(value);
  }

  /** A date without a year, or either way round, is the reading that falls in the period. */
  private Field date(PrintedDate printed) {
    Optional<LocalDate> end = day("period_end").or(() -> day("document_date"));
    if (end.isEmpty()) {
      return printed.year() > 0
          ? dates.field(printed)
          : printed.span().field(printed.span().text(), "its year is not known");
    }
    LocalDate last = end.get();
    LocalDate first = day("period_start").orElse(last.minusDays(DAYS_BEFORE_THE_END));
    List<PrintedDate> dated =
        printed.year() > 0
            ? List.of(printed)
            : IntStream.of(last.getYear(), last.getYear() - 1).mapToObj(printed::inYear).toList();
    List<LocalDate> inPeriod =
        dated.stream()
            .flatMap(date -> date.readings().stream())
            .filter(day -> !day.isBefore(first) && !day.isAfter(last))
            .toList();
    if (inPeriod.size() == 1) {
      return printed.span().field(inPeriod.get(0).toString());
    }
    return dates.field(
        dated.stream().min(Comparator.comparing(d -> daysFrom(last, d))).orElseThrow());
  }

  private static long daysFrom(LocalDate day, PrintedDate date) {
    return date.readings().stream()
        .mapToLong(reading -> Math.abs(ChronoUnit.DAYS.between(day, reading)))
        .min()
        .orElse(Long.MAX_VALUE);
  }

  private Optional<LocalDate> day(String name) {
    return value(name).flatMap(Dates::iso);
  }

  private Optional<String> value(String name) {
    return Optional.ofNullable(fields.get(name)).filter(Field::usable).map(Field::value);
  }
}
