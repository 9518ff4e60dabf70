package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the fields of one document by rule. */
public final class RuleReader {
  private static final Phrases STATEMENT_TITLE = Phrases.named("title.statement");

  private final Layout layout;
  private final Dates dates;
  private final FieldRules rules;

  public RuleReader(Layout layout, Dates dates, FieldRules rules) {
    this.layout = layout;
    this.dates = dates;
    this.rules = rules;
  }

  /** The type is only a hint: a document with the marks of a statement is read as one. */
  public Map<String, Field> builtIn(String type) {
    Map<String, Field> statement = new StatementFields(layout, dates).read();
    Map<String, Field> trade = new TradeFields(layout, dates, type).read();
    boolean balances =
        statement.containsKey("opening_balance") && statement.containsKey("closing_balance");
    boolean titled =
        type.endsWith("statement")
            || layout.head(1).cells().stream()
                .filter(cell -> cell.box().top() < 0.35f)
                .anyMatch(cell -> !STATEMENT_TITLE.in(cell.text()).isEmpty());
    boolean billed = trade.containsKey("number") && trade.containsKey("total");
    boolean isStatement =
        billed
            ? balances && titled
            : balances
                || (titled && statement.containsKey("account_number"))
                || type.equals("bank_statement");
    Map<String, Field> fields = new LinkedHashMap<>(isStatement ? statement : trade);
    if (!isStatement && type.equals("utility_bill")) {
      statement.keySet().retainAll(List.of("account_number", "period_start", "period_end"));
      fields.putAll(statement);
    }
    Currencies.main(layout, rules.locale()).ifPresent(code -> fields.put("currency", code));
    return fields;
  }

  public Map<String, Field> custom() {
    Map<String, Field> fields = new LinkedHashMap<>();
    CustomFields reader = new CustomFields(layout, dates);
    rules
        .custom()
        .forEach(own -> reader.read(own).ifPresent(field -> fields.put(own.name(), field)));
    return fields;
  }
}
