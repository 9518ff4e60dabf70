package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the lines around a name say of it. */
final class Surroundings {
  private static final int BLOCK_LINES = 5;
  private static final int PROSE_WORDS = 8;
  private static final float SURELY_READ = 0.6f;

  private static final float SURELY_SPELLED = 0.86f;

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

  boolean opensThePage(NameLine line) {
    return line.first().box().top() < top() + 0.01f;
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

  /** Whether it stands large and alone in the middle, over an address or a number to call. */
  boolean crownsALetterhead(NameLine line) {
    Box box = line.first().box();
    return line.name().words().size() > 1
        && Math.abs(box.centerX() - 0.5f) < 0.04f
        && box.height() > 1.5f * page.usualHeight()
        && page.cells().stream()
            .filter(cell -> cell.box().top() > box.top() && cell.box().top() < box.bottom() + 0.08f)
            .anyMatch(cell -> NameLine.hasAddress(cell.text()));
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

  /**
   * A short name right under something illegible is often the lower half of a logo, and a
   * department is not the body whose name could not be read.
   */
  boolean mayBeHalf(NameLine line) {
    return isUnderALogo(line)
        || isBrokenOff(line)
        || (line.isDepartment() && isUnderAnUnreadBody(line));
  }

  /** Whether print of its size goes on right before or after it. */
  private boolean isBrokenOff(NameLine line) {
    boolean ends = line.hasLegalForm() || !line.rest().isEmpty();
    return page.leftOf(line.first()).filter(left -> runsInto(left, line.first(), 0.03f)).isPresent()
        || (!ends
            && page.rightOf(line.last()).stream()
                .limit(1)
                .anyMatch(right -> runsInto(right, line.last(), 0.08f)));
  }

  private static boolean runsInto(Span beside, Span own, float reach) {
    Box box = beside.box();
    float gap = Math.max(box.left() - own.box().right(), own.box().left() - box.right());
    double apart = Math.abs(Math.log(box.height() / own.box().height()));
    boolean alike =
        box.width() > 2 * box.height() && apart < (beside.confidence() < SURELY_READ ? 0.4 : 0.7);
    return gap < Box.TOUCHING
        || (alike && gap < reach)
        || (beside.confidence() >= SURELY_SPELLED && beside.text().length() > 2 && gap < 0.02f);
  }

  private boolean isUnderAnUnreadBody(NameLine line) {
    return page.cells().stream()
        .filter(cell -> cell.box().bottom() < line.first().box().top())
        .anyMatch(cell -> cell.confidence() < SURELY_READ && NameLine.hasBodyWord(cell.text()));
  }

  private boolean isUnderALogo(NameLine line) {
    return line.name().words().size() <= (line.hasLegalForm() ? 2 : 1)
        && (!NameLine.hasAddress(line.rest()) || line.text().matches("(?i).* company"))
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
    // Among words in capitals, one in lower case is a misreading of small capitals.
    boolean mixed =
        name.confidence() < 1
            && name.text().matches(".*\\p{Lu}{4}.* \\p{Lu}{4}.* \\p{Lu}\\p{Ll}{3,}");
    return !mixed
        && name.words().stream()
            .allMatch(
                word -> {
                  String folded = Phrases.fold(word.text());
                  return word.confidence() >= SURELY_SPELLED
                      || folded.isEmpty()
                      || (word.text().matches("\\p{Lu}[.,]") && word.confidence() > 0.4f)
                      || (NameLine.isCommon(word.text())
                          && (folded.length() > 2 || word.confidence() > 0.3f))
                      || (folded.length() > 3 && hasAgain(word));
                });
  }

  /** A line of a paragraph. */
  static boolean isProse(Span cell) {
    List<Span> words = cell.words();
    return words.size() >= PROSE_WORDS
        && words.stream().filter(word -> word.text().matches("\\p{Ll}{2,}\\p{Punct}?")).count() > 3;
  }

  private boolean isTown(NameLine line, Optional<Span> upper) {
    return line.rest().matches(",[ \\p{L}.]+\\d{5}(?:-\\d{4})?")
        || upper
            .filter(cell -> cell.text().matches("\\d+ .*") && NameLine.isStreet(cell.text()))
            .isPresent()
        || isTownOfAnAddress(line);
  }

  private boolean isTownOfAnAddress(NameLine line) {
    Pattern inAddress =
        Pattern.compile(
            "(?i)(?:^|[,\\d] )"
                + Pattern.quote(line.text()).replace(" ", "\\E ?\\Q")
                + "[,.] [\\p{L} .,]{2,20}\\d{5}");
    return page.cells().stream().map(Span::text).anyMatch(inAddress.asPredicate());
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
