package io.restaple.extract.rule;

import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Layout;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A net amount, a tax of whole or half per cents on it, and their sum, printed in that order. That
 * shows a total whatever its label says, and in any language.
 */
record TaxSum(Amount net, Amount gross) {
  /** How many amounts before the sum the net one may stand. */
  private static final int REACH = 6;

  private static final int LOWEST_RATE = 2;
  private static final int HIGHEST_RATE = 27;

  /** The largest, unless an amount that follows it is larger still. */
  static Optional<TaxSum> in(Layout layout) {
    List<Amount> amounts =
        layout.cells().stream()
            .flatMap(cell -> Amounts.in(cell).stream())
            .filter(Amount::money)
            .map(Amount::charged)
            .toList();
    Comparator<Integer> bySize = Comparator.comparing(i -> amounts.get(i).value().abs());
    return IntStream.range(0, amounts.size())
        .boxed()
        .filter(i -> endingAt(amounts, i).isPresent())
        .max(bySize)
        .filter(
            i ->
                IntStream.range(i, amounts.size()).allMatch(later -> bySize.compare(later, i) <= 0))
        .flatMap(i -> endingAt(amounts, i));
  }

  private static Optional<TaxSum> endingAt(List<Amount> amounts, int at) {
    Amount gross = amounts.get(at);
    for (int i = Math.max(0, at - REACH); i < at; i++) {
      Amount net = amounts.get(i);
      BigDecimal tax = gross.value().subtract(net.value());
      if (isTax(tax.doubleValue(), net.value().doubleValue())
          && amounts.subList(i + 1, at).stream()
              .anyMatch(each -> each.value().compareTo(tax) == 0)) {
        return Optional.of(new TaxSum(net, gross));
      }
    }
    return Optional.empty();
  }

  private static boolean isTax(double tax, double net) {
    double rate = Math.rint(200 * tax / net) / 2;
    return rate >= LOWEST_RATE && rate <= HIGHEST_RATE && Math.abs(net * rate / 100 - tax) < 0.015;
  }
}
