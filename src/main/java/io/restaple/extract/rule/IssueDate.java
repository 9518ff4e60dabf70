package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The date that a document was issued on, among the others that it names. */
final class IssueDate {
  private static final Phrases DATED = Phrases.named("dated");
  private static final Phrases ISSUED = Phrases.named("date.any");
  private static final Phrases STATED = Phrases.named("period.issued");
  private static final Phrases BARE = Phrases.named("date.bare");
  private static final Phrases MADE = Phrases.named("date.made");
  private static final Pattern THE = Pattern.compile("(?i)the ");
  private static final Phrases PAID = Phrases.named("date.paid");
  private static final Phrases OTHER = Phrases.named("date.other");
  private static final Pattern PLACE =
      Pattern.compile(
          "\\p{Lu}[\\p{L} .-]{2,30}, (?:den |le )?|\\p{Lu}\\p{Ll}+(?<!datum) (?=\\d+\\.)");
  private static final Pattern QUOTE = Pattern.compile("[“\"](?!.*[”\"])");
  private static final Pattern NOTHING = Pattern.compile("[.,]?");
  private static final Pattern TIME = Pattern.compile(",? \\d{1,2}:\\d\\d.{0,12}");
  private static final Pattern OTHER_SCRIPT =
      Pattern.compile("[[\\p{L}\\p{M} ]&&[^\\p{IsLatin}]]+");

  private final Layout head;
  private final Dates dates;

  IssueDate(Layout head, Dates dates) {
    this.head = head;
    this.dates = dates;
  }

  /** Takes the labels of the document's kind, and its number. */
  Optional<Field> find(Phrases own, Optional<Hit> number) {
    Labels labels = new Labels(head, dates::opening, span -> Labels.after(OTHER_SCRIPT, span));
    return labels
        .first(List.of(own, ISSUED))
        // A letter may name the dates of other documents, with their labels.
        .filter(hit -> number.isPresent() || !isInALetter(hit.label()) || lone(0.45f).isEmpty())
        .map(Hit::field)
        .or(() -> number.flatMap(this::after))
        .or(() -> bare(labels))
        .or(() -> lone(0.45f))
        .or(this::inOpeningSentence)
        .or(
            () ->
                isIllegible(own)
                    ? Optional.empty()
                    : labels
                        .first(List.of(PAID))
                        .map(Hit::field)
                        .or(() -> lone(0.45f, TIME))
                        .or(this::only));
  }

  /**
   * A bare "Date" in the foot says when the page was printed or signed, and "dated" in a sentence
   * or under a letter's own date is that of another document.
   */
  private Optional<Field> bare(Labels labels) {
    return labels.all(BARE).stream()
        .filter(hit -> hit.label().box().top() < 0.85f)
        .filter(
            hit ->
                !DATED.isAll(hit.label().text())
                    || (Character.isUpperCase(hit.label().text().charAt(0))
                        && lone(hit.label().box().top() - 0.01f).isEmpty()
                        && !isInALetter(hit.label())))
        .map(Hit::field)
        .min(Comparator.comparing(field -> !field.usable()));
  }

  private boolean isInALetter(Span span) {
    return Addressee.salutationOn(head.head(1))
        .filter(dear -> dear.box().bottom() < span.box().top())
        .isPresent();
  }

  /** As in "This agreement is made on 3 May 2026". */
  private Optional<Field> inOpeningSentence() {
    List<Span> rows =
        head.head(1).rows().stream()
            .filter(row -> row.box().top() < 0.35f)
            .map(Layout.Row::whole)
            .filter(row -> !isInALetter(row))
            .toList();
    if (rows.isEmpty()) {
      return Optional.empty();
    }
    Span text = Span.join(rows, " ");
    return MADE.in(text.text()).stream()
        .limit(1)
        .flatMap(match -> dates.opening(Labels.after(THE, text.from(match.end()))).stream())
        .findFirst();
  }

  /** A statement is full of dates, so only a label tells its own. */
  Optional<Field> ofStatement() {
    return new Labels(head, dates::opening).first(List.of(STATED, ISSUED)).map(Hit::field);
  }

  /** Whether the label is there. Then its date was not read, and no other should take its place. */
  private boolean isIllegible(Phrases own) {
    return head.cells().stream()
        .anyMatch(
            cell -> own.isAll(cell.text()) || cell.text().matches("(?i).*\\bdated ?:[ .]*\\d.*"));
  }

  /** As in "Invoice 17 dated 3 May 2026", which may run over to the next line. */
  private Optional<Field> after(Hit number) {
    Span rest = number.text().from(number.field().value().length());
    return Stream.concat(
            Stream.of(rest),
            Stream.concat(
                head.rightOf(number.text()).stream().limit(1), head.below(number.label()).stream()))
        .filter(span -> DATED.opening(span.text()).isPresent())
        .map(span -> Labels.after(DATED, span))
        .flatMap(span -> span.isEmpty() ? head.below(number.label()).stream() : Stream.of(span))
        .flatMap(span -> dates.opening(span).stream())
        .findFirst();
  }

  /** A date with no label at all, as a letter has. There must be just one. */
  Optional<Field> lone(float above) {
    return lone(above, NOTHING);
  }

  private Optional<Field> lone(float above, Pattern after) {
    Layout page = head.head(1);
    return one(
        page.cells().stream()
            .filter(cell -> cell.box().top() < above)
            .filter(cell -> !cell.text().matches("[*•].*"))
            .map(Span::withoutSpecks)
            .map(cell -> Labels.after(QUOTE, cell))
            .filter(cell -> !cell.isEmpty())
            .filter(cell -> isDate(Labels.after(PLACE, cell), after) || isDate(cell, after))
            .filter(cell -> !isInALetter(cell))
            .filter(
                cell ->
                    Stream.concat(page.leftOf(cell).stream(), page.above(cell).stream())
                        .allMatch(beside -> OTHER.in(beside.text()).isEmpty()))
            .filter(
                cell ->
                    !cell.text().endsWith(".")
                        || page.lineAbove(cell).filter(Surroundings::isProse).isEmpty())
            .flatMap(
                cell ->
                    dates.opening(cell).or(() -> dates.opening(Labels.after(PLACE, cell))).stream())
            .toList());
  }

  /** The only date of the first page, wherever it stands, unless its row says what else it is. */
  private Optional<Field> only() {
    Layout page = head.head(1);
    List<PrintedDate> all =
        page.cells().stream()
            .flatMap(cell -> PrintedDate.in(cell).stream())
            .filter(date -> date.year() > 0)
            .toList();
    boolean unexplained =
        page.rows().stream()
            .filter(row -> PrintedDate.in(row.whole()).stream().anyMatch(date -> date.year() > 0))
            .anyMatch(
                row ->
                    row.whole().text().split("\\p{L}{3,}", -1).length <= 4
                        && OTHER.in(row.whole().text()).isEmpty()
                        && row.cells().stream()
                            .flatMap(cell -> page.above(cell).stream())
                            .allMatch(
                                heading ->
                                    OTHER.in(heading.text()).isEmpty()
                                        && !Surroundings.isProse(heading)));
    return unexplained ? one(all.stream().map(dates::field).toList()) : Optional.empty();
  }

  /** A misread date, such as that of a fax machine's line, is no rival. */
  private static Optional<Field> one(List<Field> all) {
    List<Field> real =
        all.stream().filter(field -> !Dates.IMPOSSIBLE.equals(field.flag())).toList();
    List<Field> found = real.isEmpty() ? all : real;
    return found.stream().map(Field::value).distinct().count() == 1
        ? Optional.of(found.get(0))
        : Optional.empty();
  }

  private static boolean isDate(Span span, Pattern after) {
    return PrintedDate.opening(span)
        .map(date -> span.text().substring(date.span().text().length()))
        .filter(after.asMatchPredicate())
        .isPresent();
  }
}
