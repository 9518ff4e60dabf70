package io.restaple.extract.text;

import io.restaple.batch.Field;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums of money in their usual spellings: 1,234.56, 1.234,56, 1'480.–, (12.00), 12.00 DR. */
public final class Amounts {
  private static final String MINUS = "(?:-/-|\\./\\.|[-‐‒–—−▲△])";

  /** What stands for "and no cents". */
  private static final String WHOLE = "(?<whole>[.,:/][-–—=]{1,2}(?![-–—\\d]))";

  private static final String NUMBER =
      // OCR mixes up commas and points, doubles them, and puts spaces after them.
      "(?<number>\\d{1,3}(?:(?:\\.|, ?)\\d{3})*[.,]{1,2}\\d\\d(?!\\d|,\\d)"
          + "|\\d{1,3}(?:,\\d{2,3})*,\\d{3}(?:\\.\\d{1,4})?"
          + "|[1-9]\\d{0,2}(?:\\.\\d{3})+(?:,\\d{1,4})?"
          + "|\\d{1,3}(?:['’ʼ]\\d{3})+(?:[.,]\\d{1,3})?"
          + "|\\d{1,3}(?: \\d{3})+"
          + ("(?:[.,]\\d{2,3}|(?=[.,:][-–—]| ?" + Currencies.ANY + "(?! ?\\d)))")
          + "|(?<=(?:\\p{Sc}|[A-Z]{3}) ?[-−(]? ?)\\d{1,3}(?: \\d{3})+"
          + "|\\d{1,6}[.,] \\d\\d$"
          + "|\\.\\d\\d"
          + "|\\d{1,12}(?:[.,]\\d{1,4})?)";

  private static final Pattern AMOUNT =
      Pattern.compile(
          ("(?<![\\p{L}\\d.,/-])(?<open>\\()?(?:(?<sign>" + MINUS + "|\\+) ?)?")
              + ("(?:(?<before>" + Currencies.ANY + ") ?")
              + ("(?:(?<open2>\\()|(?<sign2>" + MINUS + ") ?)?)?")
              + NUMBER
              + ("(?![.,/:'’-]?\\d| ?%)" + WHOLE + "?(?<close2>\\))?")
              + ("(?:(?<sign3>" + MINUS + ")? ?(?<after>" + Currencies.ANY + "))?(?<close>\\))?")
              + ("(?:(?<sign4>" + MINUS + "(?!\\S)| " + MINUS + "$)")
              + "|(?<mark> ?(?i:CR|DR|OD)\\b| (?i:credit|haben)$| [CDSH]$))?(?!\\p{L})");

  private static final Pattern GROUPS = Pattern.compile("[1-9]\\d{0,2}([.,]\\d{2,3})*[.,]\\d{3}");
  private static final Pattern ONE_GROUP = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
  private static final String DECIMALS_OR_THOUSANDS = "could be thousands or decimals";

  /**
   * An amount as printed.
   *
   * @param value as on a bank's statement, where a debit is negative
   * @param signed whether a sign or a mark such as CR says which way it points
   * @param money whether cents or a currency tell it from a mere count
   * @param mark such as CR, in capitals; or empty
   * @param currency the sign or code beside it; or empty
   * @param doubt why it may be meant otherwise
   */
  public record Amount(
      Span span,
      BigDecimal value,
      boolean signed,
      boolean money,
      String mark,
      String currency,
      @Nullable String doubt) {
    public Field field() {
      return doubt == null ? span.field(plain(value)) : span.field(plain(value), doubt);
    }

    public Amount withValue(BigDecimal other) {
      return new Amount(span, other, signed, money, mark, currency, doubt);
    }

    public Amount withDoubt(@Nullable String other) {
      return new Amount(span, value, signed, money, mark, currency, other);
    }

    /** As on a bill, where a credit is negative. There C, D and S are classes of tax. */
    public Amount charged() {
      return switch (mark) {
        case "" -> this;
        case "CR", "CREDIT", "HABEN", "H" -> withValue(value.abs().negate());
        default -> span.text().matches("\\D*" + MINUS + ".*") ? this : withValue(value.abs());
      };
    }

    /** In a document whose currency has three decimals, 12.450 is no twelve thousand. */
    public Amount in(String code) {
      Matcher matcher = AMOUNT.matcher(span.text());
      return currency.isEmpty() && matcher.matches() ? amount(span, matcher, code) : this;
    }
  }

  private Amounts() {}

  public static Optional<Amount> opening(Span span) {
    Matcher matcher = AMOUNT.matcher(span.text());
    return matcher.lookingAt() ? Optional.of(amount(span, matcher, "")) : Optional.empty();
  }

  public static List<Amount> in(Span span) {
    List<Amount> amounts = new ArrayList<>();
    if (span.text().chars().anyMatch(Character::isDigit)) {
      Matcher matcher = AMOUNT.matcher(span.text());
      while (matcher.find()) {
        amounts.add(amount(span, matcher, ""));
      }
    }
    return amounts;
  }

  /** The value of a text that is an amount and nothing else. */
  public static Optional<BigDecimal> parse(String text) {
    if (text.matches("-?\\d{1,15}(\\.\\d{1,8})?")) {
      return Optional.of(new BigDecimal(text));
    }
    Matcher matcher = AMOUNT.matcher(text);
    return matcher.matches() ? Optional.of(value(matcher, currency(matcher))) : Optional.empty();
  }

  /** With a point and at least two decimals. */
  public static String plain(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    return bare.setScale(bare.scale() > 2 ? bare.scale() : value.scale() == 3 ? 3 : 2)
        .toPlainString();
  }

  private static Amount amount(Span span, Matcher matcher, String otherwise) {
    String printed = currency(matcher);
    String currency = printed.isEmpty() ? otherwise : printed;
    BigDecimal value = value(matcher, currency);
    String mark = mark(matcher);
    return new Amount(
        span.part(matcher),
        value,
        value.signum() < 0 || matcher.group("sign") != null || !mark.isEmpty(),
        value.scale() >= 2 || !printed.isEmpty() || matcher.group("whole") != null,
        mark,
        printed,
        isOpenToDoubt(matcher.group("number"), currency) ? DECIMALS_OR_THOUSANDS : null);
  }

  /** $3.459 is a price of fuel in Ohio and of a meal in Chile; dinars are written both ways. */
  private static boolean isOpenToDoubt(String number, String currency) {
    return ONE_GROUP.matcher(number).matches()
        && (number.contains(".")
            ? currency.equals("$") || currency.equals("£")
            : Currencies.hasThreeDecimals(currency));
  }

  private static BigDecimal value(Matcher matcher, String currency) {
    String number = matcher.group("number");
    boolean spaced = number.matches(".*\\d[ '’ʼ]\\d.*");
    number = number.replace(" ", "");
    int point = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
    boolean grouping =
        !spaced
            && !(number.contains(".") && number.contains(","))
            && GROUPS.matcher(number).matches()
            && !(ONE_GROUP.matcher(number).matches() && Currencies.hasThreeDecimals(currency));
    int decimals = point < 0 || grouping ? 0 : number.length() - point - 1;
    BigDecimal value = new BigDecimal(number.replaceAll("\\D", "")).movePointLeft(decimals);
    boolean negative =
        (has(matcher, "sign") && !matcher.group("sign").equals("+"))
            || has(matcher, "sign2", "sign3", "sign4")
            || (has(matcher, "open", "open2") && has(matcher, "close", "close2"))
            || mark(matcher).matches("DR|OD|D|S");
    return negative ? value.negate() : value;
  }

  private static boolean has(Matcher matcher, String... groups) {
    return Stream.of(groups).anyMatch(group -> matcher.group(group) != null);
  }

  private static String mark(Matcher matcher) {
    return Objects.requireNonNullElse(matcher.group("mark"), "").strip().toUpperCase(Locale.ROOT);
  }

  private static String currency(Matcher matcher) {
    return Objects.requireNonNullElse(
        matcher.group("before"), Objects.requireNonNullElse(matcher.group("after"), ""));
  }
}
