package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    Optional<Field> currency = NamedCurrencies.main(layout, rules.locale());
    TradeFields tradeFields = new TradeFields(layout, dates, type);
    Map<String, Field> trade = tradeFields.read(currency.map(Field::value).orElse(""));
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
    Map<String, Field> fields = new LinkedHashMap<>();
    Optional<Field> issuer =
        Issuer.on(layout.head(1), isStatement ? Issuer.Role.BANK : tradeFields.role(type));
    issuer.ifPresent(name -> fields.put("issuer", name));
    Title.on(layout.head(1)).ifPresent(title -> fields.put("title", title));
    fields.putAll(isStatement ? statement : trade);
    if (isStatement) {
      issuer.ifPresent(name -> fields.put("bank", name));
      new IssueDate(layout.head(1), dates)
          .ofStatement()
          .or(() -> Optional.ofNullable(statement.get("period_end")))
          .ifPresent(date -> fields.put("document_date", date));
    }
    if (!isStatement && type.equals("utility_bill")) {
      statement.keySet().retainAll(List.of("account_number", "period_start", "period_end"));
      fields.putAll(statement);
    }
    currency.ifPresent(code -> fields.put("currency", code));
    fields.computeIfPresent("total", (name, total) -> signed(total, type));
    return fields;
  }

  /** A credit note's total is negative, however it is printed. */
  public Field signed(Field total, String type) {
    if (!new TradeFields(layout, dates, type).isCreditNote()) {
      return total;
    }
    String value =
        Amounts.parse(total.value())
            .map(sum -> Amounts.plain(sum.abs().negate()))
            .orElse(total.value());
    return new Field(
        value, total.page(), total.box(), Labels.DASH.equals(total.flag()) ? null : total.flag());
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
