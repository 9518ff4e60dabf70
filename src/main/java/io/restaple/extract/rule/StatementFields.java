package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Currencies;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Identifiers;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Bank, account, period and balances of a bank or card statement. */
final class StatementFields {
  private static final Phrases ACCOUNT = Phrases.named("account");
  private static final Phrases CARD = Phrases.named("account.card");
  private static final Phrases OTHER_ACCOUNT = Phrases.named("account.other");
  private static final Phrases ENDING = Phrases.named("account.ending");
  private static final Phrases OPENING = Phrases.named("balance.opening");
  private static final Phrases CLOSING = Phrases.named("balance.closing");
  private static final Phrases CURRENT = Phrases.named("balance.current");
  private static final Phrases BROUGHT = Phrases.named("balance.brought");
  private static final Phrases CARRIED = Phrases.named("balance.carried");
  private static final Phrases AS_OF = Phrases.named("as_of");
  private static final Pattern CURRENCY = Pattern.compile(Currencies.ANY);

  private final Layout layout;
  private final Dates dates;

  StatementFields(Layout layout, Dates dates) {
    this.layout = layout;
    this.dates = dates;
  }

  Map<String, Field> read() {
    Map<String, Field> fields = new LinkedHashMap<>();

    account().ifPresent(account -> fields.put("account_number", account));
    fields.putAll(new Period(layout.head(2), dates).read());
    Labels balances =
        Labels.ofAmounts(
            layout,
            span -> Amounts.opening(span).filter(Amount::money).map(Amount::field),
            StatementFields::withoutDate);
    DatedBalances dated = new DatedBalances(layout, dates, balances);
    // What is brought forward or carried may be only a page's.
    balances
        .first(List.of(OPENING))
        .map(Hit::field)
        .or(() -> dated.opening().map(DatedBalances.Dated::amount))
        .or(() -> balances.first(List.of(BROUGHT)).map(Hit::field))
        .ifPresent(amount -> fields.put("opening_balance", amount));
    balances
        .first(List.of(CLOSING))
        .map(Hit::field)
        .or(() -> dated.closing().map(DatedBalances.Dated::amount))
        .or(() -> balances.all(CARRIED).stream().reduce((earlier, later) -> later).map(Hit::field))
        .or(() -> balances.first(List.of(CURRENT)).map(Hit::field))
        .ifPresent(amount -> fields.put("closing_balance", amount));
    dated.closing().ifPresent(last -> fields.putIfAbsent("period_end", last.day()));
    return fields;
  }

  /** Steps over the "on 31 January 2026" of "Closing balance on 31 January 2026". */
  private static Span withoutDate(Span span) {
    Span dated = Labels.after(AS_OF, span);
    Span rest = dated.text().equals(span.text()) ? Labels.after(CURRENCY, span) : dated;
    return PrintedDate.opening(rest)
        .map(date -> rest.from(date.span().text().length()))
        .orElse(rest);
  }

  private Optional<Field> account() {
    Labels labels =
        new Labels(layout.head(3), Identifiers::account, span -> Labels.after(ENDING, span));
    return agreed(labels.all(ACCOUNT))
        .or(() -> agreed(labels.all(CARD)).map(Identifiers::checkedCard))
        .or(() -> agreed(labels.all(OTHER_ACCOUNT)))
        .or(() -> endingIn(layout.head(1)));
  }

  /** As in "Everyday Saver ending in 1934", whatever the product is called. */
  private static Optional<Field> endingIn(Layout page) {
    return page.cells().stream()
        .flatMap(cell -> ENDING.in(cell.text()).stream().map(match -> cell.from(match.end())))
        .filter(rest -> PrintedDate.opening(rest).isEmpty())
        .flatMap(rest -> Identifiers.account(rest).stream())
        .findFirst();
  }

  /** The number is usually on every page, which outvotes one slip of the OCR. */
  private static Optional<Field> agreed(List<Hit> hits) {
    return hits.stream()
        .map(Hit::field)
        .collect(Collectors.groupingBy(Field::value, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingLong(same -> same.stream().filter(Field::usable).count()))
        .map(same -> same.stream().filter(Field::usable).findFirst().orElse(same.get(0)));
  }
}
