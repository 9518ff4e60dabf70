package io.restaple.extract.text;

import io.restaple.batch.Field;
import java.time.LocalDate;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.FormatStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns one document's printed dates into ISO dates, never guessing at 03/04/2026. */
public final class Dates {
  public static final String IMPOSSIBLE = "no such date";
  private static final String AMBIGUOUS = "day and month could be either way round; set locale";
  private static final Phrases WEEKDAYS = Phrases.named("weekday");
  private static final Pattern COMMA = Pattern.compile("[.,\\s]+");

  private static final Phrases ISSUED = Phrases.named("date.invoice", "date.any", "date.bare");
  private static final Phrases DUE = Phrases.named("date.due");

  private static final Phrases DAY_FIRST = Phrases.named("day_first");
  private static final Pattern US_ADDRESS =
      Pattern.compile(", (?:" + String.join("|", Phrases.list("us_state")) + "),? \\d{5}\\b");
  private static final Pattern BRITISH =
      Pattern.compile("\\p{L},? [A-Z]{1,2}\\d[A-Z\\d]? \\d[A-Z]{2}\\b");
  private static final Pattern MASK = Pattern.compile("(?i)\\b(?:(DD[/-]MM)|MM[/-]DD)[/-]YY");
  private static final Pattern ABROAD =
      Pattern.compile("[€£₹]|\\b(?:VAT|GST|IBAN|EUR|GBP|CAD|AUD)\\b");

  private final Layout layout;
  private final List<PrintedDate> all;
  private final boolean dollars;
  private final @Nullable String locale;
  private final Map<String, Optional<Boolean>> dayFirst = new HashMap<>();

  public Dates(Layout layout, @Nullable String locale) {
    this.all =
        layout.cells().stream()
            .flatMap(cell -> PrintedDate.in(cell).stream())
            .filter(date -> date.year() > 0)
            .toList();
    this.dollars =
        layout.cells().stream().anyMatch(cell -> cell.text().matches(".*\\$ ?[\\d,]+\\.\\d\\d.*"));
    this.layout = layout;
    this.locale = locale;
  }

  /** The date that a text gives as YYYY-MM-DD, if it exists. */
  public static Optional<LocalDate> iso(String text) {
    try {
      return Optional.of(LocalDate.parse(text));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  /** The full date that a span begins with, after a weekday if there is one. */
  public Optional<Field> opening(Span span) {
    return PrintedDate.opening(Labels.after(COMMA, Labels.after(WEEKDAYS, span)))
        .filter(date -> date.year() > 0)
        .map(this::field);
  }

  /** Flagged if it does not exist, and empty as well if nothing settles it. */
  public Field field(PrintedDate date) {
    if (date.readings().isEmpty()) {
      return date.span().field(date.span().text(), IMPOSSIBLE);
    }
    return settled(date)
        .map(day -> date.span().field(day.toString()))
        .orElseGet(() -> date.span().field("", AMBIGUOUS));
  }

  public Optional<LocalDate> settled(PrintedDate date) {
    List<LocalDate> readings = date.readings();
    if (readings.size() < 2) {
      return readings.stream().findFirst();
    }
    return dayFirst
        .computeIfAbsent(date.separator(), this::order)
        .flatMap(first -> first ? date.dayFirst() : date.monthFirst());
  }

  /**
   * The other dates decide; then points between the numbers, which mean day first; then a printed
   * mask; then locale; then where the document comes from.
   */
  private Optional<Boolean> order(String separator) {
    List<PrintedDate> alike = all.stream().filter(d -> d.separator().equals(separator)).toList();
    return evidence(alike)
        .or(() -> separator.equals(".") && !dollars ? Optional.of(true) : Optional.empty())
        .or(() -> evidence(all))
        .or(this::byMask)
        .or(this::dueAfterIssue)
        .or(() -> Optional.ofNullable(locale).map(Dates::putsDayFirst))
        .or(this::byOrigin);
  }

  /** A form may say how to fill it in, as with MM/DD/YYYY. */
  private Optional<Boolean> byMask() {
    List<Boolean> orders =
        layout.cells().stream()
            .flatMap(cell -> MASK.matcher(cell.text()).results())
            .map(mask -> mask.group(1) != null)
            .distinct()
            .toList();
    return orders.size() == 1 ? Optional.of(orders.get(0)) : Optional.empty();
  }

  /**
   * Empty unless the signs point one way. Canada writes French and dollars, and dates both ways.
   */
  private Optional<Boolean> byOrigin() {
    List<String> texts = layout.cells().stream().map(Span::text).toList();
    boolean dayFirstWords = texts.stream().anyMatch(text -> !DAY_FIRST.in(text).isEmpty());
    boolean american = texts.stream().anyMatch(US_ADDRESS.asPredicate());
    if (american && !dayFirstWords && texts.stream().noneMatch(ABROAD.asPredicate())) {
      return Optional.of(false);
    }
    boolean british = !american && texts.stream().anyMatch(BRITISH.asPredicate());
    return !dollars && (dayFirstWords || british) ? Optional.of(true) : Optional.empty();
  }

  private Optional<Boolean> evidence(List<PrintedDate> dates) {
    List<LocalDate> spelledOut =
        all.stream()
            .filter(date -> date.separator().isEmpty())
            .flatMap(date -> date.readings().stream())
            .toList();
    List<Boolean> votes =
        dates.stream()
            .filter(date -> !date.dayFirst().equals(date.monthFirst()))
            .flatMap(
                date -> {
                  List<LocalDate> left =
                      date.readings().size() == 1
                          ? date.readings()
                          : date.readings().stream().filter(spelledOut::contains).toList();
                  return left.stream().map(day -> Optional.of(day).equals(date.dayFirst()));
                })
            .toList();
    // One slip of the OCR among many dates is no reason to give up.
    long ayes = votes.stream().filter(vote -> vote).count();
    long noes = votes.size() - ayes;
    return ayes > 3 * noes || noes > 3 * ayes ? Optional.of(ayes > noes) : Optional.empty();
  }

  /** Nothing falls due before it is issued, which may rule out one of the two orders. */
  private Optional<Boolean> dueAfterIssue() {
    Optional<PrintedDate> issued = labelled(ISSUED);
    Optional<PrintedDate> due = labelled(DUE);
    if (issued.isEmpty() || due.isEmpty()) {
      return Optional.empty();
    }
    boolean byDay = inOrder(issued.get().dayFirst(), due.get().dayFirst());
    boolean byMonth = inOrder(issued.get().monthFirst(), due.get().monthFirst());
    return byDay == byMonth ? Optional.empty() : Optional.of(byDay);
  }

  private Optional<PrintedDate> labelled(Phrases labels) {
    return new Labels(layout, span -> PrintedDate.opening(span).map(date -> span.field("")))
        .first(List.of(labels))
        .flatMap(hit -> PrintedDate.opening(hit.text()))
        .filter(date -> date.year() > 0);
  }

  private static boolean inOrder(Optional<LocalDate> first, Optional<LocalDate> second) {
    return first.isPresent() && second.isPresent() && !second.get().isBefore(first.get());
  }

  private static boolean putsDayFirst(String languageTag) {
    String pattern =
        DateTimeFormatterBuilder.getLocalizedDateTimePattern(
            FormatStyle.SHORT, null, IsoChronology.INSTANCE, Locale.forLanguageTag(languageTag));
    return pattern.indexOf('d') < pattern.indexOf('M');
  }
}
