package io.restaple.extract.model;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.extract.rule.NamedCurrencies;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Identifiers;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Finds a value from elsewhere in the page's text, in any spelling. What is not there is flagged.
 */
public final class Locator {
  private static final String ABSENT = "not found in the page's text";

  private final Layout layout;
  private final Dates dates;

  public Locator(Layout layout, Dates dates) {
    this.layout = layout;
    this.dates = dates;
  }

  /** Looks in the places in their order. */
  public Field locate(String name, Kind kind, String value, List<Span> places) {
    Field absent = new Field(value, null, null, ABSENT);
    if (name.equals("currency")) {
      String code = value.toUpperCase(Locale.ROOT);
      return NamedCurrencies.in(layout, null).stream()
          .filter(mention -> mention.value().equals(code))
          .findFirst()
          .or(() -> text(value, places))
          .orElse(absent);
    }
    return switch (kind) {
      case DATE ->
          Dates.iso(value)
              .map(day -> date(day, places).orElse(absent))
              .orElse(text(value, places).orElse(absent).withFlag(Dates.IMPOSSIBLE));
      case AMOUNT -> Amounts.parse(value).flatMap(sum -> amount(name, sum, places)).orElse(absent);
      case IBAN -> text(value, places).map(Identifiers::checkedIban).orElse(absent);
      case CARD -> text(value, places).map(Identifiers::checkedCard).orElse(absent);
      case TEXT -> text(value, places).map(found -> checked(name, found)).orElse(absent);
    };
  }

  private static Field checked(String name, Field field) {
    return name.equals("account_number") && Identifiers.looksLikeIban(field.value())
        ? Identifiers.checkedIban(field)
        : field;
  }

  /** Where the document settles which way round a date is, the model must agree. */
  private Optional<Field> date(LocalDate day, List<Span> places) {
    return places.stream()
        .flatMap(place -> PrintedDate.in(place).stream())
        .map(printed -> printed.year() > 0 ? printed : printed.inYear(day.getYear()))
        .filter(printed -> printed.readings().contains(day))
        .filter(printed -> dates.settled(printed).orElse(day).equals(day))
        .findFirst()
        .map(printed -> printed.span().field(day.toString(), null));
  }

  /** The sign may be printed as a column or a word, so only the digits must be there. */
  private static Optional<Field> amount(String name, BigDecimal sum, List<Span> places) {
    String value =
        name.equals("quantity") ? sum.stripTrailingZeros().toPlainString() : Amounts.plain(sum);
    return places.stream()
        .flatMap(place -> Amounts.in(place).stream())
        .filter(printed -> printed.value().abs().compareTo(sum.abs()) == 0)
        .findFirst()
        .map(printed -> printed.span().field(value, null));
  }

  private static Optional<Field> text(String value, List<Span> places) {
    Phrases phrase = new Phrases(List.of(value));
    return places.stream()
        .flatMap(
            place ->
                phrase.in(place.text()).stream()
                    .filter(match -> !splitsANumber(place.text(), match.start()))
                    .filter(match -> !splitsANumber(place.text(), match.end()))
                    .map(match -> place.part(match.start(), match.end())))
        .findFirst()
        .map(span -> span.field(value, null));
  }

  private static boolean splitsANumber(String text, int at) {
    return at > 0
        && at < text.length()
        && Character.isDigit(text.charAt(at - 1))
        && Character.isDigit(text.charAt(at));
  }
}
