package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What a document calls itself: the subject of a letter or memo, or else its heading. */
final class Title {
  private static final Phrases SUBJECT = Phrases.named("subject");
  private static final Phrases KIND = Phrases.named("title.word");
  private static final Phrases NEVER = Phrases.named("title.never");
  private static final Phrases LINK = Phrases.named("name.link");
  private static final Phrases SALUTATION = Phrases.named("salutation");
  private static final float SURELY_READ = 0.5f;
  private static final int MOST_WORDS = 12;
  private static final int MOST_LINES = 3;

  private final Layout page;

  private Title(Layout page) {
    this.page = page;
  }

  static Optional<Field> on(Layout page) {
    Title title = new Title(page);
    return title
        .labelled()
        .or(title::aboveSalutation)
        .or(title::heading)
        .map(Span::withoutSpecks)
        .filter(span -> !span.isEmpty())
        .map(
            span ->
                isUnfinished(span) && span.words().size() > 1
                    ? span.part(0, span.text().lastIndexOf(' '))
                    : span)
        .map(
            span ->
                span.field(
                    span.text().replaceFirst("[\\s:.,;|_—–-]+$", ""),
                    span.confidence() >= SURELY_READ ? null : Span.ILLEGIBLE));
  }

  private Optional<Span> labelled() {
    for (Span cell : page.cells()) {
      Optional<Span> rest =
          SUBJECT
              .opening(cell.text())
              .filter(
                  label -> cell.box().top() < 0.6f && Character.isUpperCase(cell.text().charAt(0)))
              .map(label -> cell.from(label.end()))
              .filter(after -> after.isEmpty() || after.text().matches("\\.?[:;].*"));
      if (rest.isPresent()) {
        Span own =
            rest.get()
                .from(
                    rest.get().text().length()
                        - rest.get().text().replaceFirst("^[.:;\\s]+", "").length());
        return (own.isEmpty() ? page.rightOf(cell).stream().findFirst() : Optional.of(own))
            .filter(text -> text.text().matches(".*\\p{L}{3}.*") && !text.text().endsWith(":"))
            .map(
                text ->
                    withNextLines(
                        text, lower -> Math.abs(lower.box().left() - text.box().left()) < 0.015f));
      }
    }
    return Optional.empty();
  }

  /** Much of Europe sets the subject on a line of its own there, without a label. */
  private Optional<Span> aboveSalutation() {
    return Addressee.salutationOn(page)
        .flatMap(
            dear ->
                page.cells().stream()
                    .filter(cell -> Math.abs(cell.box().left() - dear.box().left()) < 0.02f)
                    .filter(cell -> cell.box().bottom() < dear.box().top())
                    .filter(cell -> dear.box().top() - cell.box().bottom() < 0.06f)
                    .reduce((upper, lower) -> lower))
        .filter(line -> page.above(line).filter(upper -> isClose(upper, line)).isEmpty())
        .filter(line -> line.text().matches("\\p{Lu}.*\\p{L}{4}.*") && !line.text().contains(":"))
        .filter(
            line ->
                PrintedDate.in(line).stream()
                    .allMatch(date -> line.text().length() > date.span().text().length() + 20))
        .filter(line -> NEVER.opening(line.text()).isEmpty() && !NameLine.hasAddress(line.text()))
        .filter(line -> line.box().top() > 0.25f);
  }

  /** The largest line in the head that says what kind of document this is, and is no sentence. */
  private Optional<Span> heading() {
    float usual = page.rows().isEmpty() ? 0 : page.usualHeight();
    return page.cells().stream()
        .filter(cell -> cell.box().top() < 0.4f && !KIND.in(cell.text()).isEmpty())
        .filter(cell -> cell.text().matches("\\p{Lu}[^:#@]*") && NEVER.in(cell.text()).isEmpty())
        .filter(cell -> cell.words().size() <= MOST_WORDS && !isInAParagraph(cell))
        .filter(
            cell ->
                cell.box().height() > 1.2f * usual
                    || isCapitals(cell)
                    || KIND.isAll(cell.text())
                    || isCentred(cell))
        .filter(cell -> NameLine.in(cell).filter(NameLine::hasLegalForm).isEmpty())
        .max(Comparator.comparingDouble(cell -> cell.box().height() * (1 - cell.box().top())))
        .map(
            cell ->
                withNextLines(
                    cell, lower -> isUnfinished(cell) || LINK.opening(lower.text()).isPresent()));
  }

  private boolean isInAParagraph(Span line) {
    boolean runsOn =
        page.lineBelow(line)
            .filter(
                lower ->
                    isClose(line, lower)
                        && lower.words().size() > 5
                        && lower.box().width() > 0.9f * line.box().width()
                        && lower.box().height() > 0.75f * line.box().height())
            .isPresent();
    boolean follows =
        page.lineAbove(line)
            .filter(upper -> isClose(upper, line) && Surroundings.isProse(upper))
            .isPresent();
    return (Surroundings.isProse(line) && line.box().height() < 1.8f * page.usualHeight())
        || (line.words().size() > 6 && (runsOn || follows));
  }

  private Span withNextLines(Span first, Predicate<Span> belongs) {
    List<Span> lines = new ArrayList<>(List.of(first));
    while (lines.size() < MOST_LINES) {
      Span last = lines.get(lines.size() - 1);
      Optional<Span> next =
          page.below(last)
              .filter(
                  lower ->
                      isClose(last, lower) && belongs.test(lower) && page.cells().contains(lower))
              .filter(lower -> lower.box().height() > 0.7f * last.box().height())
              .filter(
                  lower ->
                      !lower.text().contains(":") && SALUTATION.opening(lower.text()).isEmpty())
              .filter(
                  lower -> page.leftOf(lower).filter(left -> left.text().endsWith(":")).isEmpty());
      if (next.isEmpty()) {
        break;
      }
      lines.add(next.get());
    }
    return Span.join(lines, " ");
  }

  private static boolean isUnfinished(Span line) {
    return LINK.isAll(line.text().substring(line.text().lastIndexOf(' ') + 1));
  }

  private static boolean isClose(Span upper, Span lower) {
    return lower.box().top() - upper.box().bottom() < 0.9f * upper.box().height();
  }

  private static boolean isCapitals(Span line) {
    return line.text().chars().noneMatch(Character::isLowerCase);
  }

  private static boolean isCentred(Span line) {
    return Math.abs(line.box().centerX() - 0.5f) < 0.04f && line.box().width() < 0.6f;
  }
}
