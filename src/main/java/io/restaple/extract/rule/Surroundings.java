package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the lines around a name say of it. */
final class Surroundings {
  private static final int BLOCK_LINES = 5;
  private static final int PROSE_WORDS = 8;
  private static final float SURELY_READ = 0.6f;

  private final Layout page;

  Surroundings(Layout page) {
    this.page = page;
  }

  /** Where the print begins. A till receipt may lie anywhere on the glass. */
  float top() {
    return page.cells().stream()
        .filter(Surroundings::isWords)
        .map(cell -> cell.box().top())
        .min(Float::compare)
        .orElse(0f);
  }

  /** How many lines of its column come before it; titles and the like do not count. */
  int linesAbove(NameLine line) {
    Box box = line.first().box();
    return page.cells().stream()
        .filter(cell -> cell.box().bottom() < box.centerY())
        .filter(cell -> cell.box().left() < box.right() && cell.box().right() > box.left())
        .filter(Surroundings::isWords)
        .filter(
            cell -> isProse(cell) || !(NameLine.hasTitle(cell.text()) || cell.text().contains(":")))
        .mapToInt(cell -> NameLine.in(cell).filter(NameLine::hasLegalForm).isPresent() ? 2 : 1)
        .sum();
  }

  /** Whether an address, a telephone or a tax number follows on its line or the next two. */
  boolean hasContact(NameLine line) {
    return NameLine.hasAddress(line.rest())
        || below(line).stream().limit(2).anyMatch(cell -> NameLine.hasAddress(cell.text()));
  }

  /**
   * An addressee's block is flush left and ends with the town. A sender's may be centred, or go on.
   */
  boolean headsASendersBlock(NameLine line) {
    List<Span> block = below(line);
    Box box = line.last().box();
    boolean centred =
        block.stream()
                    .limit(2)
                    .filter(cell -> Math.abs(cell.box().centerX() - box.centerX()) < 0.02f)
                    .count()
                == 2
            && block.stream()
                .limit(2)
                .anyMatch(cell -> Math.abs(cell.box().left() - box.left()) > 0.015f);
    boolean named =
        line.name().words().size() > 1
            || (line.text().matches("\\p{Lu}{4,}") && box.top() <= top());
    return named
        && hasContact(line)
        && (centred || block.stream().anyMatch(cell -> NameLine.hasNumberToCall(cell.text())));
  }

  /** Whether it is the end of a sentence, the town of an address, or what a label announces. */
  boolean belongsToOtherText(NameLine line) {
    Optional<Span> upper = page.lineAbove(line.first());
    return line.rest().startsWith(":")
        || upper.filter(cell -> isProse(cell) && isClose(cell, line.first())).isPresent()
        || (!line.hasLegalForm() && !line.isBody() && isTown(line, upper))
        || page.leftOf(line.first())
            .filter(
                left ->
                    left.text().matches(".* \\p{L}+ \\p{L}+")
                        && line.first().box().left() - left.box().right() < 0.025f)
            .isPresent()
        || page.leftOf(line.first())
            .filter(left -> left.text().endsWith(":"))
            .filter(left -> line.first().box().left() - left.box().right() < 0.15f)
            .isPresent();
  }

  /** A short name right under something illegible is often the lower half of a logo. */
  boolean mayBeHalf(NameLine line) {
    return line.name().words().size() <= (line.hasLegalForm() ? 2 : 1)
        && page.above(line.first())
            .filter(
                upper ->
                    upper.confidence() < SURELY_READ
                        && upper.text().length() > 4
                        && isClose(upper, line.first()))
            .isPresent();
  }

  /** Whether the page has this text, folded, on another line than a span's too. */
  boolean hasElsewhere(String folded, Span own) {
    Box box = own.box();
    return page.cells().stream()
        .filter(cell -> cell.box().top() > box.bottom() || cell.box().bottom() < box.top())
        .anyMatch(cell -> Phrases.fold(cell.text()).contains(folded));
  }

  /**
   * Whether the page has these very words on another line too, and OCR did not merely guess them.
   */
  boolean hasAgain(Span own) {
    Phrases words = new Phrases(List.of(own.text()));
    Box box = own.box();
    return page.cells().stream()
        .filter(cell -> cell.box().top() > box.bottom() || cell.box().bottom() < box.top())
        .anyMatch(
            cell ->
                words.in(cell.text()).stream()
                    .anyMatch(match -> cell.part(match.start(), match.end()).confidence() > 0));
  }

  /**
   * A misspelt name files a document in the wrong place, so a word that OCR was unsure of must be
   * borne out.
   */
  boolean isSurelyRead(Span name) {
    return name.words().stream()
        .allMatch(
            word -> {
              String folded = Phrases.fold(word.text());
              return word.confidence() >= SURELY_READ
                  || folded.isEmpty()
                  || NameLine.isCommon(word.text())
                  || (folded.length() > 3 && hasAgain(word));
            });
  }

  /** A line of a paragraph. */
  static boolean isProse(Span cell) {
    List<Span> words = cell.words();
    return words.size() >= PROSE_WORDS
        && words.stream().filter(word -> word.text().matches("\\p{Ll}{2,}\\p{Punct}?")).count() > 3;
  }

  private static boolean isTown(NameLine line, Optional<Span> upper) {
    return line.rest().matches(",[ \\p{L}.]+\\d{5}(?:-\\d{4})?")
        || upper
            .filter(cell -> cell.text().matches("\\d+ .*") && NameLine.isStreet(cell.text()))
            .isPresent();
  }

  private List<Span> below(NameLine line) {
    return Stream.iterate(
            page.lineBelow(line.last()), Optional::isPresent, cell -> cell.flatMap(page::lineBelow))
        .limit(BLOCK_LINES)
        .flatMap(Optional::stream)
        .toList();
  }

  private static boolean isWords(Span cell) {
    return cell.confidence() >= SURELY_READ && cell.text().matches(".*\\p{L}{4}.*");
  }

  private static boolean isClose(Span upper, Span lower) {
    return lower.box().top() - upper.box().bottom() < 0.8f * lower.box().height();
  }
}
