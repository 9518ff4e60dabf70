package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.config.Bundled;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Currencies;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The currencies that a document names, as ISO 4217 codes. */
public final class NamedCurrencies {
  private static final String SHARED = "several currencies have this sign; set locale";

  /** Away from an amount, a sign counts only as a column's heading has it: "Price (€)". */
  private static final Pattern ALONE =
      Pattern.compile("\\b[A-Z]{3}\\b|(?<![^\\s(\\[])\\p{Lu}{0,2}\\p{Sc}(?![^\\s)\\]])");

  /** What on a page shows the country of a shared sign: its postcodes, tax numbers or name. */
  private static final Map<String, Pattern> COUNTRIES =
      Bundled.text(NamedCurrencies.class, "countries.txt")
          .lines()
          .filter(line -> !line.startsWith("//"))
          .collect(
              Collectors.toMap(
                  line -> line.substring(0, 3),
                  line ->
                      Pattern.compile(
                          line.substring(4)
                              .replace("{us_state}", String.join("|", Phrases.list("us_state"))))));

  /** A row with a date is a transaction, which may have been made abroad. */
  private record Mention(Span span, List<String> codes, boolean dated) {}

  private NamedCurrencies() {}

  /** The one that is named most often. */
  static Optional<Field> main(Layout layout, @Nullable String locale) {
    return in(layout, locale).stream()
        .collect(Collectors.groupingBy(Field::value, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .map(mentions -> mentions.get(0));
  }

  /** Every mention; empty and flagged where nothing says whose $ it is. */
  public static List<Field> in(Layout layout, @Nullable String locale) {
    List<Mention> mentions = layout.rows().stream().flatMap(NamedCurrencies::mentions).toList();
    Map<List<String>, Optional<String>> meant = new HashMap<>();
    return mentions.stream()
        .map(
            mention ->
                meant
                    .computeIfAbsent(mention.codes, codes -> among(codes, mentions, layout, locale))
                    .map(code -> mention.span.field(code, null))
                    .orElseGet(() -> mention.span.field("", SHARED)))
        .toList();
  }

  /** The one named outright, or else that of the country on the page, or else the locale's. */
  private static Optional<String> among(
      List<String> codes, List<Mention> mentions, Layout layout, @Nullable String locale) {
    Stream<String> named =
        mentions.stream()
            .filter(mention -> !mention.dated && mention.codes.size() == 1)
            .map(mention -> mention.codes.get(0));
    return only(codes.stream())
        .or(() -> only(named.filter(codes::contains)))
        .or(() -> only(codes.stream().filter(code -> showsCountryOf(code, layout.head(1)))))
        .or(
            () ->
                Optional.ofNullable(locale)
                    .map(tag -> Currency.getInstance(Locale.forLanguageTag(tag)))
                    .map(Currency::getCurrencyCode)
                    .filter(codes::contains));
  }

  private static boolean showsCountryOf(String code, Layout page) {
    Pattern signs = COUNTRIES.get(code);
    return signs != null
        && page.rows().stream().anyMatch(row -> signs.matcher(row.whole().text()).find());
  }

  private static Optional<String> only(Stream<String> codes) {
    List<String> all = codes.distinct().toList();
    return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
  }

  /**
   * Those that only appear when most amounts in a much used currency are past, as a conversion
   * does.
   */
  static Set<String> convertedTo(Layout layout) {
    List<String> codes =
        layout.cells().stream()
            .flatMap(cell -> Amounts.in(cell).stream())
            .flatMap(amount -> of(amount).stream())
            .toList();
    Map<String, Long> counts =
        codes.stream().collect(Collectors.groupingBy(code -> code, Collectors.counting()));
    return counts.entrySet().stream()
        .filter(
            late ->
                counts.entrySet().stream()
                    .anyMatch(
                        early ->
                            2 * early.getValue() >= late.getValue()
                                && 2L
                                        * Collections.frequency(
                                            codes.subList(0, codes.indexOf(late.getKey())),
                                            early.getKey())
                                    > early.getValue()))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  /** The currency that an amount is printed with. Those that share a sign count as one. */
  static Optional<String> of(Amount amount) {
    return Currencies.codesOf(amount.currency()).stream()
        .findFirst()
        .map(
            code ->
                Stream.of("$", "¥", "kr", "Rs")
                    .filter(sign -> Currencies.codesOf(sign).contains(code))
                    .findFirst()
                    .orElse(code));
  }

  private static Stream<Mention> mentions(Layout.Row row) {
    List<Mention> found = new ArrayList<>();
    for (Span cell : row.cells()) {
      List<Amount> priced = Amounts.in(cell).stream().filter(NamedCurrencies::isPriced).toList();
      priced.forEach(amount -> found.add(mention(amount.span(), amount.currency(), row)));
      if (priced.isEmpty()) {
        ALONE
            .matcher(cell.text())
            .results()
            .map(cell::part)
            .filter(sign -> sign.field("").flag() == null)
            .filter(sign -> !Currencies.codesOf(sign.text()).isEmpty())
            .forEach(sign -> found.add(mention(sign, sign.text(), row)));
      }
    }
    return found.stream();
  }

  /** "RM 12" may be a room, and "$24" a misread 524. */
  private static boolean isPriced(Amount amount) {
    return !amount.currency().isEmpty()
        && (amount.currency().matches("[A-Z]{3}.*|[^\\p{L}$]|[円元원]")
            || amount.span().text().matches(".*(\\d[.,'’ /]{1,2}[\\d–—-]|\\d{3}).*"));
  }

  private static Mention mention(Span span, String printed, Layout.Row row) {
    boolean dated = PrintedDate.opening(row.whole()).isPresent();
    return new Mention(span, Currencies.codesOf(printed), dated);
  }
}
