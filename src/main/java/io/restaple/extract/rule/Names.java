package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name of whoever sent a document. Where no label gives it, it is the letterhead: large, high
 * on the first page, and better still with a word such as "Ltd" or "Bank".
 */
final class Names {
  private static final int BLOCK_ROWS = 5;
  private static final Phrases SELLER = Phrases.named("name.seller");
  private static final Phrases BUYER = Phrases.named("name.buyer");
  private static final Phrases BANK_LABEL = Phrases.named("name.bank");
  private static final Phrases ADDRESSEE = Phrases.named("name.addressee", "name.buyer");
  private static final Phrases FIRM = Phrases.named("name.firm_word");
  private static final Phrases BANK = Phrases.named("name.bank_word");
  private static final Phrases SURE_BANK = Phrases.named("name.sure_bank_word");
  private static final Phrases NEVER_LAST = Phrases.named("name.never_last");
  private static final Phrases TITLE = Phrases.named("title.any");
  private static final Phrases NO_NAME =
      Phrases.named("name.never", "name.seller", "name.addressee", "name.buyer");
  private static final Pattern BREAK =
      Pattern.compile(" [-–—|•·●]|[|•·●]| Member FDIC|, (?!Inc|Ltd|LLC|N\\.A)");
  private static final Pattern NAME =
      Pattern.compile(
          "(?=.*\\p{L}{3})(?!.*\\d{3})(?!\\d+ )[\\p{Lu}\\d][\\p{L}\\d &'’.,+()-]{2,59}");

  private Names() {}

  /** An order is issued by the buyer, and anything else by the seller. */
  static Optional<Field> issuer(Layout page, boolean order) {
    Phrases party = order ? BUYER : SELLER;
    return labelled(page, party).or(() -> inBlock(page, party)).or(() -> letterhead(page, FIRM));
  }

  static Optional<Field> bank(Layout page) {
    return labelled(page, BANK_LABEL).or(() -> letterhead(page, BANK));
  }

  private static Optional<Field> labelled(Layout page, Phrases labels) {
    return new Labels(page, span -> name(span).map(name -> name.field(name.text())))
        .all(labels).stream().filter(hit -> isLabel(page, hit)).map(Hit::field).findFirst();
  }

  /** Under the heading "Seller", a few lines of numbers may come before the firm's name. */
  private static Optional<Field> inBlock(Layout page, Phrases heading) {
    return page.rows().stream()
        .dropWhile(row -> !heading.isAll(row.whole().text()))
        .limit(BLOCK_ROWS)
        .flatMap(row -> row.cells().stream())
        .flatMap(cell -> name(cell).stream())
        .filter(name -> !FIRM.in(name.text()).isEmpty())
        .findFirst()
        .map(name -> name.field(name.text()));
  }

  /** "Supplier Services Ltd" is a name, while "Supplier: Services Ltd" has a label. */
  private static boolean isLabel(Layout page, Hit hit) {
    String label = hit.label().text();
    return page.cells().stream()
        .filter(cell -> cell.text().startsWith(label))
        .anyMatch(
            cell ->
                cell.text()
                    .substring(label.length())
                    .matches(BANK.isAll(label) ? " ?:.*" : " ?(:.*)?"));
  }

  private static Optional<Field> letterhead(Layout page, Phrases telling) {
    List<Span> cells = page.cells();
    if (cells.isEmpty()) {
      return Optional.empty();
    }
    float usual =
        cells.stream().map(cell -> cell.box().height()).sorted().toList().get(cells.size() / 2);
    return cells.stream()
        .filter(cell -> !isAddressee(page, cell))
        .flatMap(cell -> name(withSecondLine(page, cell, telling)).stream())
        .filter(name -> score(name, usual, telling) >= 1)
        .max(Comparator.comparingDouble(name -> score(name, usual, telling)))
        .map(name -> name.field(name.text()));
  }

  private static double score(Span name, float usualHeight, Phrases telling) {
    boolean told = !telling.in(name.text()).isEmpty() && !telling.isAll(name.text());
    float top = name.box().top();
    double size = Math.min(2.5, name.box().height() / usualHeight);
    double place = top > 0.9f && told ? 0.9 : 4 * Math.min(top, 0.6);
    boolean sure = told && telling.equals(BANK) && !SURE_BANK.in(name.text()).isEmpty();
    return size + (sure ? 2 : told ? 1 : 0) + 0.35 - place;
  }

  /** A logo often has "Bank" or "Ltd" on a line of its own. */
  private static Span withSecondLine(Layout page, Span cell, Phrases telling) {
    return page.below(cell)
        .filter(next -> telling.isAll(next.text()))
        .map(next -> Span.join(List.of(cell, next), " "))
        .orElse(cell);
  }

  private static boolean isAddressee(Layout page, Span cell) {
    return Stream.concat(page.above(cell).stream(), page.leftOf(cell).stream())
        .anyMatch(beside -> ADDRESSEE.isAll(beside.text()));
  }

  /** The name that a cell begins with, without an address or a document's title after it. */
  private static Optional<Span> name(Span cell) {
    Matcher cut = BREAK.matcher(cell.text());
    Span name = cut.find() ? cell.part(0, cut.start()) : cell;
    for (Phrases.Match title : TITLE.in(name.text())) {
      // In "Tarn Valley Bank Statement" the bank's name takes the word that they share.
      Span before = name.part(0, title.start());
      Span shared = name.from(title.start());
      int kept =
          before.isEmpty() ? 0 : BANK.opening(shared.text()).map(Phrases.Match::end).orElse(0);
      Span firm = name.part(0, title.start() + kept);
      boolean told = !BANK.in(firm.text()).isEmpty() || !FIRM.in(firm.text()).isEmpty();
      return Optional.of(firm).filter(span -> told && isName(span));
    }
    return Optional.of(name).filter(Names::isName);
  }

  private static boolean isName(Span span) {
    String text = span.text();
    return NAME.matcher(text).matches()
        && PrintedDate.in(span).isEmpty()
        && !NEVER_LAST.isAll(text.substring(text.lastIndexOf(' ') + 1))
        && text.split(" ", -1).length <= 8
        && NO_NAME.opening(text).filter(match -> FIRM.in(text).isEmpty()).isEmpty();
  }
}
