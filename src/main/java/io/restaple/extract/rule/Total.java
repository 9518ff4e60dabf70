package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a document charges: with tax, after discounts, and before payments already made or owed from
 * earlier. Labels that say so outright come first, then a bare "Total", then what is due.
 */
final class Total {
  private static final Phrases FINAL = Phrases.named("total.final");
  private static final Phrases BARE = Phrases.named("total.bare");
  private static final Phrases DUE = Phrases.named("total.due");
  private static final Phrases ADJUSTMENT = Phrases.named("total.adjustment");
  private static final Phrases DEDUCTION = Phrases.named("total.deduction");
  private static final Pattern CURRENCY =
      Pattern.compile("(?:in )?" + Amounts.CURRENCY + "(?! ?[-−(]?\\d)");

  private final Layout layout;
  private final Labels labels;

  Total(Layout layout) {
    this.layout = layout;
    this.labels =
        new Labels(
            layout,
            span -> Amounts.opening(span).map(Amount::field),
            span -> Labels.after(CURRENCY, span));
  }

  Optional<Field> find() {
    Optional<Amount> due = largest(DUE);
    Optional<Amount> total = largest(FINAL).or(() -> largest(BARE));
    if (total.isPresent() && due.isPresent() && isAdjusted(total.get(), due.get())) {
      return due.map(Amount::field);
    }
    if (total.isPresent() && due.isEmpty() && standsBetween(DEDUCTION, total.get(), 1)) {
      return Optional.empty(); // the line that would give the net amount was not read
    }
    return total.or(() -> due).map(Amount::field);
  }

  /** Whether tax, freight or a discount stands between the two, so that the first is a subtotal. */
  private boolean isAdjusted(Amount total, Amount due) {
    return total.span().page() == due.span().page()
        && due.value().signum() != 0
        && standsBetween(ADJUSTMENT, total, due.span().box().top());
  }

  private boolean standsBetween(Phrases words, Amount total, float bottom) {
    return layout.rows().stream()
        .filter(row -> row.page() == total.span().page())
        .filter(row -> row.box().centerY() > total.span().box().bottom())
        .filter(row -> row.box().centerY() < bottom)
        .filter(row -> !words.in(row.whole().text()).isEmpty())
        .flatMap(row -> Amounts.in(row.whole()).stream())
        .anyMatch(amount -> amount.money() && amount.value().signum() != 0);
  }

  /** Totals of pages and of sections are smaller than the whole. */
  private Optional<Amount> largest(Phrases phrases) {
    return labels.all(phrases).stream()
        .flatMap(hit -> amount(hit).stream())
        .max(Comparator.comparing(Amount::money).thenComparing(amount -> amount.value().abs()));
  }

  private Optional<Amount> amount(Hit hit) {
    Optional<Amount> first = Amounts.opening(hit.text());
    if (hit.under()) {
      return first.filter(Amount::money).flatMap(top -> underHeading(hit, top));
    }
    // A row of totals goes from net over tax to gross.
    List<Amount> row = new ArrayList<>(first.stream().toList());
    for (Span cell : layout.rightOf(hit.text())) {
      Optional<Amount> next = Amounts.opening(cell).filter(Amount::money);
      if (next.isEmpty()) {
        break;
      }
      row.add(next.get());
    }
    return row.stream()
        .filter(amount -> amount.money() || amount.span().text().equals(hit.text().text()))
        .max(Comparator.comparing(Amount::money).thenComparing(amount -> amount.value().abs()));
  }

  /**
   * A heading over several amounts names their sum, if the last is that; a bare "Total" heads
   * lines.
   */
  private Optional<Amount> underHeading(Hit hit, Amount top) {
    if (BARE.isAll(hit.label().text())) {
      return Optional.empty();
    }
    Amount last = top;
    BigDecimal above = BigDecimal.ZERO;
    Optional<Amount> next = nextInColumn(last);
    while (next.isPresent()) {
      above = above.add(last.value());
      last = next.get();
      next = nextInColumn(last);
    }
    return last.equals(top) || last.value().compareTo(above) == 0
        ? Optional.of(last)
        : Optional.empty();
  }

  /** An amount with a label of its own is no part of the column. */
  private Optional<Amount> nextInColumn(Amount amount) {
    return layout
        .below(amount.span())
        .filter(cell -> layout.leftOf(cell).filter(left -> left.text().endsWith(":")).isEmpty())
        .flatMap(Amounts::opening);
  }
}
