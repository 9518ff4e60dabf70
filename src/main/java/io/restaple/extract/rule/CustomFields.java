package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules.Custom;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Amounts.Amount;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Identifiers;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The fields that a channel defines by label, by pattern, or by both. */
final class CustomFields {
  private final Layout layout;
  private final Dates dates;

  CustomFields(Layout layout, Dates dates) {
    this.layout = layout;
    this.dates = dates;
  }

  Optional<Field> read(Custom field) {
    Optional<Pattern> pattern =
        Optional.ofNullable(field.pattern()).map(text -> Pattern.compile(text, Pattern.MULTILINE));
    Labels.Reader reader =
        span ->
            pattern
                .map(wanted -> match(wanted, span))
                .orElse(Optional.of(span))
                .flatMap(found -> value(found, field.kind()));
    try {
      if (field.labels().isEmpty()) {
        return pages().stream().flatMap(page -> reader.apply(page).stream()).findFirst();
      }
      Labels labels =
          field.kind() == Kind.AMOUNT
              ? Labels.ofAmounts(layout, reader, span -> span)
              : new Labels(layout, reader);
      return labels
          .first(field.labels().stream().map(label -> new Phrases(List.of(label))).toList())
          .map(Labels.Hit::field);
    } catch (Rationed.Spent | StackOverflowError e) {
      return Optional.of(new Field("", null, null, "its pattern takes too long on this text"));
    }
  }

  private List<Span> pages() {
    return layout.rows().stream()
        .map(Row::whole)
        .collect(Collectors.groupingBy(Span::page, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(rows -> Span.join(rows, "\n"))
        .toList();
  }

  private static Optional<Span> match(Pattern pattern, Span span) {
    Matcher matcher = pattern.matcher(new Rationed(span.text()));
    int group = Math.min(1, matcher.groupCount());
    return matcher.find() && matcher.start(group) >= 0
        ? Optional.of(span.part(matcher.start(group), matcher.end(group))).filter(s -> !s.isEmpty())
        : Optional.empty();
  }

  private Optional<Field> value(Span span, Kind kind) {
    return switch (kind) {
      case TEXT ->
          // A cell that ends in a colon is the next label, not a value.
          Optional.of(span.field(span.text().replaceAll("\\s+", " ")))
              .filter(field -> !field.value().endsWith(":"));
      case DATE -> dates.opening(span);
      case AMOUNT -> Amounts.opening(span).map(Amount::field);
      case IBAN -> Identifiers.account(span).map(Identifiers::checkedIban);
      case CARD -> Identifiers.account(span).map(Identifiers::checkedCard);
    };
  }

  /** Text that can be looked at only so often, lest a pattern that backtracks hang a worker. */
  private static final class Rationed implements CharSequence {
    private static final class Spent extends RuntimeException {
      private static final long serialVersionUID = 1L;
    }

    private final String text;
    private int looks = 50_000_000;

    Rationed(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (--looks < 0) {
        throw new Spent();
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
