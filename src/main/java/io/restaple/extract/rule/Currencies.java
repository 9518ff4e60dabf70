package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The currencies that a document names, as ISO 4217 codes. */
public final class Currencies {
  private static final Pattern MENTION = Pattern.compile(Amounts.CURRENCY);
  private static final List<String> DOLLARS = Phrases.list("dollar_code");
  private static final Map<String, String> SIGNS =
      Phrases.list("currency_sign").stream()
          .map(pair -> pair.split(" ", 2))
          .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

  private Currencies() {}

  /** The one that is named most often. */
  static Optional<Field> main(Layout layout, @Nullable String locale) {
    return in(layout, locale).stream()
        .collect(Collectors.groupingBy(Field::value, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .max(Comparator.comparingInt(List::size))
        .map(mentions -> mentions.get(0));
  }

  /** Every mention. A bare $ is the dollar named elsewhere, or the locale's, or else the US one. */
  public static List<Field> in(Layout layout, @Nullable String locale) {
    List<Span> mentions =
        layout.cells().stream()
            .flatMap(cell -> MENTION.matcher(cell.text()).results().map(cell::part))
            .toList();
    String dollar =
        mentions.stream()
            .map(Currencies::code)
            .filter(DOLLARS::contains)
            .findFirst()
            .or(() -> Optional.ofNullable(locale).flatMap(Currencies::of).filter(DOLLARS::contains))
            .orElse("USD");
    return mentions.stream()
        .map(span -> span.field(span.text().equals("$") ? dollar : code(span), null))
        .toList();
  }

  private static String code(Span mention) {
    return SIGNS.getOrDefault(mention.text(), mention.text());
  }

  private static Optional<String> of(String languageTag) {
    return Optional.ofNullable(Currency.getInstance(Locale.forLanguageTag(languageTag)))
        .map(Currency::getCurrencyCode);
  }
}
