package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Balances that are told apart only by their days, as in "Balance on 31 January 2026". */
final class DatedBalances {
  private static final Phrases LABEL = Phrases.named("balance.dated", "balance.overdrawn");
  private static final Phrases OVERDRAWN = Phrases.named("balance.overdrawn");
  private static final Phrases AS_OF = Phrases.named("as_of");

  /** The day is in ISO form, and so sorts as text. */
  record Dated(Field day, Field amount) {}

  private final List<Dated> all;

  DatedBalances(Layout layout, Dates dates, Labels amounts) {
    this.all =
        amounts.all(LABEL).stream()
            .flatMap(
                hit ->
                    dayOf(hit.label(), layout, dates)
                        .map(day -> new Dated(day, signed(hit)))
                        .stream())
            .sorted(Comparator.comparing(each -> each.day.value()))
            .toList();
  }

  /** One alone could be either. */
  Optional<Dated> opening() {
    return spansDays() ? Optional.of(all.get(0)) : Optional.empty();
  }

  Optional<Dated> closing() {
    return spansDays() ? Optional.of(all.get(all.size() - 1)) : Optional.empty();
  }

  private boolean spansDays() {
    return all.stream().map(each -> each.day.value()).distinct().count() > 1;
  }

  private static Optional<Field> dayOf(Span label, Layout layout, Dates dates) {
    Box box = label.box();
    return layout.cells().stream()
        .filter(
            cell ->
                cell.page() == label.page()
                    && cell.box().union(box).equals(cell.box())
                    && cell.text().contains(label.text()))
        .map(cell -> cell.from(cell.text().indexOf(label.text()) + label.text().length()))
        .flatMap(rest -> dates.opening(Labels.after(AS_OF, rest)).stream())
        .filter(Field::usable)
        .findFirst();
  }

  private static Field signed(Labels.Hit hit) {
    Field field = hit.field();
    return OVERDRAWN.isAll(hit.label().text())
        ? Amounts.parse(field.value())
            .map(sum -> field.withValue(Amounts.plain(sum.abs().negate())))
            .orElse(field)
        : field;
  }
}
