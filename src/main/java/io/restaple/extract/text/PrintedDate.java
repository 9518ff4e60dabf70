package io.restaple.extract.text;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.HammingDistance;

/**
 * A date as it stands on the page, before anyone has said whether it exists or which way round it
 * is meant.
 *
 * @param year 0 if it is not printed
 * @param separator between the numbers where day and month could change places; otherwise empty
 */
public record PrintedDate(Span span, int day, int month, int year, String separator) {
  private static final Map<String, Integer> MONTHS = months();

  /** OCR makes signs of a raised "st" or "th". */
  private static final String DAY = "(?<d>\\d{1,2})(?:st|nd|rd|th|er|[*°%”\"’']{1,2}t?)?";

  private static final String NAME = "(?<m>\\p{L}{3,10})(?!\\p{L})\\.?";
  private static final String END = "(?![.,:/]?\\d)";
  private static final String YEAR = "(?<y>(?:[1il]9|20)\\d\\d)";
  private static final List<Pattern> FORMS =
      List.of(
              YEAR + "[-/.](?<m>\\d{1,2})[-/.](?<d>\\d{1,2})(?!\\d)",
              "(?<d>\\d{1,2}) ?(?<s>[-/.]) ?(?<m>\\d{1,2}) ?\\k<s> ?" + YEAR + "(?!\\d)",
              "(?<d>\\d{1,2})(?<s>[-/.])(?<m>\\d{1,2})\\k<s>(?<y>\\d\\d)" + END,
              DAY
                  + "(?:\\. ?| (?:day )?of | de |[ /-])?"
                  + NAME
                  + "(?:,? ?| de |[/-])"
                  + YEAR
                  + "(?!\\d)",
              NAME + "[ /-]?" + DAY + "(?:[,.] ?|[ /-])" + YEAR + "(?!\\d)",
              DAY
                  + "[ /-]?"
                  + NAME
                  + "[ /'-]?(?<y>\\d\\d)"
                  + END
                  + "(?! ?[\\p{L}-]{0,2} ?\\d{1,2} \\p{L}{3})",
              DAY + "(?:\\. ?| of |[ /-])?" + NAME,
              NAME + " ?" + DAY + END,
              "(?<d>\\d{1,2})(?<s>[/-])(?<m>\\d{1,2})(?![\\d/])(?![.,-]\\d)",
              "(?<d>\\d\\d)(?<s>\\.)(?<m>\\d\\d)\\.(?!\\d)")
          .stream()
          .map(form -> Pattern.compile(form, Pattern.CASE_INSENSITIVE))
          .toList();
  private static final Pattern MONTH_AND_YEAR =
      Pattern.compile("(?<m>\\p{L}{3,10}|0?[1-9]|1[0-2])(?:[.,]? |[/-])" + YEAR + "$");
  private static final Pattern YEAR_AND_MONTH = Pattern.compile(YEAR + "-(?<m>0[1-9]|1[0-2])$");
  private static final Pattern START = Pattern.compile("(?<![\\p{L}\\d./])[\\p{L}\\d]");

  /** The date that a span begins with; it may lack its year. */
  public static Optional<PrintedDate> opening(Span span) {
    return at(span, 0);
  }

  /** All dates in a span, with or without a year. */
  public static List<PrintedDate> in(Span span) {
    List<PrintedDate> dates = new ArrayList<>();
    Matcher start = START.matcher(span.text());
    int from = 0;
    while (from < span.text().length() && start.find(from)) {
      Optional<PrintedDate> date = at(span, start.start());
      date.ifPresent(dates::add);
      from = start.start() + date.map(found -> found.span.text().length()).orElse(1);
    }
    return dates;
  }

  /** A span such as "March 2026" or "2026-03", as the first day of that month. */
  public static Optional<PrintedDate> month(Span span) {
    Matcher matcher =
        (YEAR_AND_MONTH.matcher(span.text()).lookingAt() ? YEAR_AND_MONTH : MONTH_AND_YEAR)
            .matcher(span.text());
    if (!matcher.lookingAt() || monthNumber(matcher.group("m")) < 0) {
      return Optional.empty();
    }
    int year = fullYear(matcher.group("y"));
    return Optional.of(new PrintedDate(span, 1, monthNumber(matcher.group("m")), year, ""));
  }

  private static Optional<PrintedDate> at(Span span, int start) {
    for (Pattern form : FORMS) {
      Matcher matcher = form.matcher(span.text()).region(start, span.text().length());
      if (!matcher.lookingAt()) {
        continue;
      }
      String year = form.pattern().contains("<y>") ? matcher.group("y") : "";
      int month =
          year.length() == 4 ? nearestMonth(matcher.group("m")) : monthNumber(matcher.group("m"));
      if (month >= 0) {
        return Optional.of(
            new PrintedDate(
                span.part(matcher),
                Integer.parseInt(matcher.group("d")),
                month,
                year.isEmpty() ? 0 : fullYear(year),
                form.pattern().contains("<s>") ? matcher.group("s") : ""));
      }
    }
    return Optional.empty();
  }

  /** A typewriter may have a letter for the digit 1. */
  private static int fullYear(String printed) {
    int year = Integer.parseInt(printed.replaceFirst("^\\D", "1"));
    return year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  }

  public static boolean isMonth(String word) {
    return MONTHS.containsKey(Phrases.fold(word));
  }

  private static int monthNumber(String text) {
    return Character.isDigit(text.charAt(0))
        ? Integer.parseInt(text)
        : MONTHS.getOrDefault(Phrases.fold(text), -1);
  }

  /** Beside a day and a year, a long name is known with one letter misread. */
  private static int nearestMonth(String text) {
    int exact = monthNumber(text);
    String read = Phrases.fold(text);
    if (exact >= 0 || read.length() < 7) {
      return exact;
    }
    return MONTHS.entrySet().stream()
        .filter(month -> month.getKey().length() == read.length())
        .filter(month -> new HammingDistance().apply(month.getKey(), read) == 1)
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(-1);
  }

  private static Map<String, Integer> months() {
    Map<String, Integer> months = new HashMap<>();
    List<String> lines = Phrases.list("months");
    for (int i = 0; i < lines.size(); i++) {
      for (String name : lines.get(i).split(" ", -1)) {
        months.put(Phrases.fold(name), i + 1);
        // OCR takes a typed J for a d.
        if (name.length() > 3) {
          months.put(Phrases.fold(name.replaceFirst("^j", "d")), i + 1);
        }
      }
    }
    return months;
  }

  public PrintedDate inYear(int other) {
    return new PrintedDate(span, day, month, other, separator);
  }

  /** Taking the first number for the day; empty if there is no such date. */
  public Optional<LocalDate> dayFirst() {
    return date(month, day);
  }

  public Optional<LocalDate> monthFirst() {
    return separator.isEmpty() ? dayFirst() : date(day, month);
  }

  /** Every date that this could be: none, one or two. */
  public List<LocalDate> readings() {
    return Stream.concat(dayFirst().stream(), monthFirst().stream()).distinct().toList();
  }

  private Optional<LocalDate> date(int monthOfYear, int dayOfMonth) {
    try {
      return Optional.of(LocalDate.of(year, monthOfYear, dayOfMonth));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }
}
