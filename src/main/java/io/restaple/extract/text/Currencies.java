package io.restaple.extract.text;

import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How currencies are written, and which ISO 4217 codes each spelling may stand for. */
public final class Currencies {
  private static final List<String> CODES = Phrases.list("currency_code");
  private static final Map<String, List<String>> SIGNS = meanings("currency_sign");
  private static final Map<String, List<String>> LETTERS = meanings("currency_letters");

  /** A pattern for any sign or code. */
  public static final String ANY =
      ("(?>" + either(SIGNS.keySet()))
          + ("|(?<!\\p{L})(?=\\p{L})(?:[A-Z]{3}(?<=" + String.join("|", CODES) + ")(?!\\p{L})")
          + "(?: ?[$€£¥])?"
          + ("|(?:" + either(LETTERS.keySet()) + ")(?:\\.|(?!\\p{L}))))");

  private Currencies() {}

  /** Several for a sign that countries share, and none for what is no currency. */
  public static List<String> codesOf(String printed) {
    String bare = printed.replace(".", "");
    String code = bare.substring(0, Math.min(3, bare.length()));
    return CODES.contains(code)
        ? List.of(code)
        : SIGNS.getOrDefault(bare, LETTERS.getOrDefault(bare, List.of()));
  }

  static boolean hasThreeDecimals(String printed) {
    return codesOf(printed).stream()
        .anyMatch(code -> Currency.getInstance(code).getDefaultFractionDigits() == 3);
  }

  private static Map<String, List<String>> meanings(String list) {
    return Phrases.list(list).stream()
        .map(entry -> List.of(entry.split(" ", -1)))
        .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
  }

  private static String either(Set<String> spellings) {
    return spellings.stream()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .map(Pattern::quote)
        .collect(Collectors.joining("|"));
  }
}
