package io.restaple.extract.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.batch.Word;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks what a reviewer typed into a field, and spells it as a value that was read would be. */
public final class TypedValues {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> DATES = Set.of("document_date", "period_start", "period_end");
  private static final Set<String> AMOUNTS =
      Set.of("total", "payment_amount", "opening_balance", "closing_balance");
  private static final Map<String, String> SIGNS = Map.of("€", "EUR", "£", "GBP", "₹", "INR");

  private TypedValues() {}

  /**
   * The value to keep, which would pass again as it is. An empty one stays empty.
   *
   * @throws BadInputException saying what is wrong with it
   */
  public static String normal(String name, String typed, FieldRules rules) {
    if (typed.isEmpty()) {
      return typed;
    }
    Field field = new Field(typed, null, null, null);
    return switch (kindOf(name, typed, rules)) {
      case TEXT -> name.equals("currency") ? currency(typed) : typed;
      case DATE -> date(typed, rules.locale());
      case AMOUNT -> amount(typed);
      case IBAN -> unflagged(Identifiers.checkedIban(field));
      case CARD -> unflagged(Identifiers.checkedCard(field.withValue(typed.replace(" ", ""))));
    };
  }

  private static Kind kindOf(String name, String typed, FieldRules rules) {
    for (FieldRules.Custom own : rules.custom()) {
      if (own.name().equals(name)) {
        return own.kind();
      }
    }
    if (DATES.contains(name)) {
      return Kind.DATE;
    }
    if (AMOUNTS.contains(name)) {
      return Kind.AMOUNT;
    }
    if (name.equals("iban")) {
      return Kind.IBAN;
    }
    if (name.equals("account_number")) {
      return Identifiers.looksLikeIban(typed) ? Kind.IBAN : Kind.TEXT;
    }
    Set<Kind> declared =
        rules.schemas().values().stream()
            .map(schema -> propertyOf(schema, name))
            .filter(JsonNode::isObject)
            .map(TypedValues::kindOf)
            .collect(Collectors.toSet());
    return declared.size() == 1 ? declared.iterator().next() : Kind.TEXT;
  }

  private static Kind kindOf(JsonNode property) {
    return switch (property.path("format").asText(property.path("type").asText())) {
      case "date" -> Kind.DATE;
      case "iban" -> Kind.IBAN;
      case "number" -> Kind.AMOUNT;
      default -> Kind.TEXT;
    };
  }

  private static JsonNode propertyOf(String schema, String name) {
    try {
      return JSON.readTree(schema).path("properties").path(name);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("a channel's schemas are checked when it is loaded", e);
    }
  }

  private static String date(String typed, @Nullable String locale) {
    Span span = Span.of(1, List.of(new Word(typed, new Box(0, 0, 1, 1), 1)));
    List<PrintedDate> dates =
        PrintedDate.in(span).stream().filter(date -> date.year() > 0).toList();
    if (dates.size() != 1) {
      throw new BadInputException("'" + typed + "' is not a date such as 2026-03-14");
    }
    List<LocalDate> readings = dates.get(0).readings();
    if (readings.isEmpty()) {
      throw new BadInputException("there is no such date as " + typed);
    }
    return new Dates(Layout.of(List.of()), locale)
        .settled(dates.get(0))
        .orElseThrow(
            () ->
                new BadInputException(
                    typed
                        + " could be "
                        + readings.get(0)
                        + " or "
                        + readings.get(1)
                        + "; type the one that is meant"))
        .toString();
  }

  private static String amount(String typed) {
    return Amounts.parse(typed.replaceAll("\\h+", " "))
        .map(Amounts::plain)
        .orElseThrow(
            () -> new BadInputException("'" + typed + "' is not an amount such as 1954.35"));
  }

  private static String currency(String typed) {
    String code = SIGNS.getOrDefault(typed, typed.toUpperCase(Locale.ROOT));
    if (Currency.getAvailableCurrencies().stream()
        .noneMatch(known -> known.getCurrencyCode().equals(code))) {
      throw new BadInputException("'" + typed + "' is not a currency code such as EUR");
    }
    return code;
  }

  private static String unflagged(Field field) {
    if (field.flag() != null) {
      throw new BadInputException(field.value() + " " + field.flag());
    }
    return field.value();
  }
}
