package io.restaple.extract;

import io.restaple.batch.Field;
import io.restaple.extract.table.Table;
import io.restaple.extract.text.Amounts;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Whether a statement adds up: the opening balance plus its rows must give the closing balance. */
final class Balance {
  private static final String MISMATCH = "likely a missing page: the opening balance and ";

  private Balance() {}

  static boolean isMismatch(String warning) {
    return warning.startsWith(MISMATCH);
  }

  /** A card's balance is what is owed, so its debits raise it: such rows are turned round. */
  static List<Map<String, Field>> oriented(
      Map<String, Field> fields, List<Map<String, Field>> rows) {
    Optional<BigDecimal> change =
        amount(fields, "closing_balance")
            .flatMap(closing -> amount(fields, "opening_balance").map(closing::subtract));
    if (change.filter(c -> c.signum() != 0 && c.add(sum(rows)).signum() == 0).isEmpty()) {
      return rows;
    }
    return rows.stream().map(row -> row.containsKey(Table.OTHER) ? row : negated(row)).toList();
  }

  private static Map<String, Field> negated(Map<String, Field> row) {
    Map<String, Field> turned = new LinkedHashMap<>(row);
    amount(row, "amount")
        .map(value -> Amounts.plain(value.negate()))
        .ifPresent(value -> turned.computeIfPresent("amount", (name, f) -> f.withValue(value)));
    return turned;
  }

  static Optional<String> mismatch(Map<String, Field> fields, List<Map<String, Field>> rows) {
    Optional<BigDecimal> opening = amount(fields, "opening_balance");
    Optional<BigDecimal> closing = amount(fields, "closing_balance");
    if (opening.isEmpty() || closing.isEmpty()) {
      return Optional.empty();
    }
    BigDecimal reached = opening.get().add(sum(rows));
    if (reached.compareTo(closing.get()) == 0) {
      return Optional.empty();
    }
    return Optional.of(
        (MISMATCH + rows.size() + " rows give ")
            + (Amounts.plain(reached) + ", but the closing balance is ")
            + Amounts.plain(closing.get())
            + firstJump(opening.get(), rows)
                .map(p -> "; the balance jumps on page " + p)
                .orElse(""));
  }

  private static Optional<Integer> firstJump(BigDecimal opening, List<Map<String, Field>> rows) {
    BigDecimal running = opening;
    for (Map<String, Field> row : rows) {
      running = running.add(amount(row, "amount").orElse(BigDecimal.ZERO));
      if (amount(row, "balance").orElse(running).compareTo(running) != 0) {
        return Optional.ofNullable(row.get("balance")).map(Field::page);
      }
    }
    return Optional.empty();
  }

  static BigDecimal sum(List<Map<String, Field>> rows) {
    return Table.own(rows).stream()
        .flatMap(row -> amount(row, "amount").stream())
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  static Optional<BigDecimal> amount(Map<String, Field> fields, String name) {
    return Optional.ofNullable(fields.get(name)).map(Field::value).flatMap(Amounts::parse);
  }

  /**
   * For a statement with no closing balance but that of its last row, if the row before bears that
   * out.
   */
  static Optional<Field> lastRunning(List<Map<String, Field>> rows) {
    if (rows.size() < 2) {
      return Optional.empty();
    }
    Map<String, Field> last = rows.get(rows.size() - 1);
    Optional<BigDecimal> expected =
        amount(rows.get(rows.size() - 2), "balance")
            .flatMap(before -> amount(last, "amount").map(before::add));
    return expected
        .flatMap(sum -> amount(last, "balance").filter(balance -> balance.compareTo(sum) == 0))
        .map(same -> last.get("balance"));
  }
}
