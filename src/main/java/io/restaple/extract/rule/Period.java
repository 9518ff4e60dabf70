package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The first and last day that a statement covers. */
final class Period {
  private static final Phrases LABEL = Phrases.named("period");
  private static final Phrases FROM = Phrases.named("period.from");
  private static final Phrases START = Phrases.named("period.start");
  private static final Phrases END = Phrases.named("period.end");
  private static final Phrases ISSUED = Phrases.named("period.issued");
  private static final Phrases UP_TO = Phrases.named("period.up_to");
  private static final Phrases CLOSING = Phrases.named("balance.closing");
  private static final Phrases OPENING = Phrases.named("balance.opening");
  private static final Phrases AS_OF = Phrases.named("as_of");
  private static final String TO =
      "\\s*(?:[-–—~]+|(?i:" + String.join("|", Phrases.list("period.to")) + "):?)\\s*";
  private static final Pattern BETWEEN = Pattern.compile(TO);
  private static final Pattern FIRST_DAY = Pattern.compile("(\\d{1,2})(?:st|nd|rd|th|\\.)?" + TO);
  private static final Pattern LAST_DAY = Pattern.compile(TO + "(\\d{1,2}),? (\\d{4})\\b");
  private static final Pattern MONTH_AND_DAY = Pattern.compile("\\p{L}+\\.? \\d{1,2}");

  /** A date this high on the page is the statement's own, and no transaction's. */
  private static final float LETTERHEAD = 0.1f;

  private record Range(PrintedDate start, PrintedDate end) {}

  private final Layout layout;
  private final Dates dates;

  Period(Layout layout, Dates dates) {
    this.layout = layout;
    this.dates = dates;
  }

  Map<String, Field> read() {
    Map<String, Field> fields = new LinkedHashMap<>();
    Optional<Range> range = labelled().or(this::anywhere);
    Labels labels = new Labels(layout, dates::opening, span -> Labels.after(AS_OF, span));
    range
        .map(found -> dates.field(found.start()))
        .or(() -> labels.first(List.of(START, OPENING)).map(Labels.Hit::field))
        .ifPresent(start -> fields.put("period_start", start));
    range
        .map(found -> dates.field(found.end()))
        .or(() -> labels.first(List.of(END, CLOSING, ISSUED, UP_TO)).map(Labels.Hit::field))
        .or(() -> new IssueDate(layout, dates).lone(LETTERHEAD))
        .ifPresent(end -> fields.put("period_end", end));
    Field start = fields.get("period_start");
    Field end = fields.get("period_end");
    if (start != null
        && end != null
        && start.usable()
        && end.usable()
        && start.value().compareTo(end.value()) > 0) {
      fields.replaceAll((name, day) -> day.withFlag("the period ends before it starts"));
    }
    return fields;
  }

  private Optional<Range> labelled() {
    Labels labels =
        new Labels(layout, span -> Optional.of(span.field("")), span -> Labels.after(FROM, span));
    for (Labels.Hit hit : labels.all(LABEL)) {
      List<Span> line = new ArrayList<>(List.of(hit.text()));
      line.addAll(layout.rightOf(hit.text()));
      Optional<Range> range =
          opening(Span.join(line, " "))
              .or(() -> layout.below(hit.label()).flatMap(Period::opening))
              .or(() -> PrintedDate.month(hit.text()).map(Period::wholeMonth));
      if (range.isPresent()) {
        return range;
      }
    }
    return Optional.empty();
  }

  /** Two dates with "to" or a dash between them need no label. */
  private Optional<Range> anywhere() {
    Pattern wordStart = Pattern.compile("(?<!\\S)\\S");
    return layout.rows().stream()
        .filter(row -> row.box().top() < 0.5f)
        .map(Row::whole)
        .flatMap(row -> wordStart.matcher(row.text()).results().map(at -> row.from(at.start())))
        .flatMap(rest -> opening(rest).stream())
        .findFirst();
  }

  /** The range that a span begins with. What the two ends share may be printed once. */
  private static Optional<Range> opening(Span span) {
    Matcher monthAndDay = MONTH_AND_DAY.matcher(span.text());
    if (monthAndDay.lookingAt()) {
      Span rest = span.from(monthAndDay.end());
      Matcher last = LAST_DAY.matcher(rest.text());
      Optional<PrintedDate> first = PrintedDate.opening(span.part(monthAndDay));
      if (last.lookingAt() && first.isPresent()) {
        int year = Integer.parseInt(last.group(2));
        int day = Integer.parseInt(last.group(1));
        PrintedDate end = new PrintedDate(rest.part(last), day, first.get().month(), year, "");
        return Optional.of(new Range(first.get().inYear(year), end));
      }
    }
    return PrintedDate.opening(span).flatMap(start -> from(start, span)).or(() -> fromDay(span));
  }

  private static Optional<Range> from(PrintedDate start, Span span) {
    Span rest = span.from(start.span().text().length());
    Span second = Labels.after(BETWEEN, rest);
    return PrintedDate.opening(second)
        .filter(end -> end.year() > 0 && second.text().length() < rest.text().length())
        .map(end -> new Range(start.year() > 0 ? start : start.inYear(yearOf(start, end)), end));
  }

  private static int yearOf(PrintedDate start, PrintedDate end) {
    boolean fits =
        start.inYear(end.year()).readings().stream()
            .anyMatch(first -> end.readings().stream().anyMatch(last -> !first.isAfter(last)));
    return fits ? end.year() : end.year() - 1;
  }

  private static Optional<Range> fromDay(Span span) {
    Matcher first = FIRST_DAY.matcher(span.text());
    if (!first.lookingAt()) {
      return Optional.empty();
    }
    int day = Integer.parseInt(first.group(1));
    return PrintedDate.opening(span.from(first.end()))
        .filter(end -> end.year() > 0 && end.separator().isEmpty() && day < end.day())
        .map(
            end ->
                new Range(
                    new PrintedDate(span.part(first), day, end.month(), end.year(), ""), end));
  }

  private static Range wholeMonth(PrintedDate first) {
    LocalDate last = YearMonth.of(first.year(), first.month()).atEndOfMonth();
    return new Range(
        first,
        new PrintedDate(first.span(), last.getDayOfMonth(), first.month(), first.year(), ""));
  }
}
