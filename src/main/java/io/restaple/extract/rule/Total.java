package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Currencies;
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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a document charges: with tax, after discounts, and before payments already made or owed from
 * earlier. Labels that say so outright come first, then a bare "Total", then what is due. Where no
 * label is known, the arithmetic of the tax tells.
 */
final class Total {
  private static final Phrases FINAL = Phrases.named("total.final");
  private static final Phrases BARE = Phrases.named("total.bare");
  private static final Phrases DUE = Phrases.named("total.due");
  private static final Phrases ADJUSTMENT = Phrases.named("total.adjustment");
  private static final Phrases DEDUCTION = Phrases.named("total.deduction");
  private static final Phrases NET = Phrases.named("total.net");
  private static final Phrases ROUNDING = Phrases.named("total.rounding");
  private static final Phrases TAX_TABLE = Phrases.named("total.tax_table");
  private static final BigDecimal MOST_ROUNDING = new BigDecimal("0.05");
  private static final Pattern RATE = Pattern.compile("@ ?\\d{1,2}(?:[.,]\\d+)? ?%");
  private static final Pattern CURRENCY = Pattern.compile("(?:in )?" + Currencies.ANY);

  private final Layout layout;
  private final Labels labels;
  private final Set<String> converted;

  private final String currency;

  /** The currency is the document's code, or empty. */
  Total(Layout layout, String currency) {
    this.currency = currency;
    this.layout = layout;
    this.converted = NamedCurrencies.convertedTo(layout);
    this.labels =
        Labels.ofAmounts(
            layout,
            span -> Amounts.opening(span).map(Amount::field),
            span -> Labels.after(RATE, Labels.after(CURRENCY, span)));
  }

  Optional<Field> find() {
    Optional<Amount> due = largest(DUE);
    Optional<Amount> total = largest(FINAL).or(() -> largest(BARE));
    if (total.isPresent()
        && due.isPresent()
        && (isAdjusted(total.get(), due.get()) || isClearer(due.get(), total.get()))) {
      return due.map(Amount::field);
    }
    if (total.isPresent() && due.isEmpty() && standsBetween(DEDUCTION, total.get(), 1)) {
      return Optional.empty(); // the line that would give the net amount was not read
    }
    Optional<TaxSum> sum = TaxSum.in(layout);
    return total
        .map(
            found ->
                sum.filter(taxed -> taxed.net().value().compareTo(found.value()) == 0)
                    .map(TaxSum::gross)
                    .orElse(found))
        .map(this::rounded)
        .or(() -> due)
        .or(() -> sum.map(TaxSum::gross))
        .or(() -> largest(NET).filter(net -> !standsBetween(ADJUSTMENT, net, 1)))
        .map(Amount::field);
  }

  private static boolean isClearer(Amount due, Amount total) {
    return !total.field().usable()
        && total.doubt() == null
        && due.field().usable()
        && due.money()
        && due.value().signum() != 0;
  }

  /** A till rounds its total to the smallest coin. */
  private Amount rounded(Amount total) {
    return Stream.of(BARE, DUE)
        .flatMap(this::all)
        .filter(later -> later.span().page() == total.span().page())
        .filter(later -> later.value().subtract(total.value()).abs().compareTo(MOST_ROUNDING) <= 0)
        .filter(later -> standsBetween(ROUNDING, total, later.span().box().top()))
        .findFirst()
        .orElse(total);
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
    return all(phrases)
        .max(Comparator.comparing(Amount::money).thenComparing(amount -> amount.value().abs()));
  }

  /** A lone digit is a count, or a speck. An amount in a second currency is a conversion. */
  private Stream<Amount> all(Phrases phrases) {
    return labels.all(phrases).stream()
        .filter(hit -> !isInTaxTable(hit))
        .flatMap(hit -> amount(hit).stream())
        .filter(amount -> amount.span().text().replaceAll("\\D", "").length() > 1)
        .filter(amount -> NamedCurrencies.of(amount).filter(converted::contains).isEmpty());
  }

  private boolean isInTaxTable(Hit hit) {
    Box label = hit.label().box();
    return BARE.isAll(hit.label().text())
        && !layout.rightOf(hit.text()).isEmpty()
        && layout.rows().stream()
            .filter(row -> row.page() == hit.label().page() && row.box().top() < label.top())
            .anyMatch(
                row ->
                    label.top() - row.box().top() < 8 * label.height()
                        && !TAX_TABLE.in(row.whole().text()).isEmpty());
  }

  private Optional<Amount> amount(Hit hit) {
    Optional<Amount> first =
        opening(hit.text())
            .map(
                amount ->
                    Labels.DASH.equals(hit.field().flag())
                        ? amount.withDoubt(Labels.DASH)
                        : amount);
    if (hit.under()) {
      return first.filter(Amount::money).flatMap(top -> underHeading(hit, top));
    }
    // A row of totals goes from net over tax to gross.
    List<Amount> row = new ArrayList<>(first.stream().toList());
    for (Span cell : layout.rightOf(hit.text())) {
      Optional<Amount> next = opening(cell).filter(Amount::money);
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
        .flatMap(this::opening);
  }

  private Optional<Amount> opening(Span text) {
    return Amounts.opening(text).map(amount -> amount.in(currency).charged());
  }
}
