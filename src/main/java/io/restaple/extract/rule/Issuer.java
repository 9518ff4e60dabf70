package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The name of whoever sent a document.
 *
 * <p>Where no label gives it, the largest line at the top is as often a title, a stamp or half a
 * logo. So a line in the head or the foot must be shown to name an organisation, by its legal form,
 * a word such as "University", a domain on the page, or a second mention. And it must be shown to
 * be the sender, by its size, its place, or the address or tax number that follows it.
 */
final class Issuer {
  private static final int BLOCK_ROWS = 5;
  private static final int ENOUGH = 4;
  private static final float HEAD = 0.3f;
  private static final float FOOT = 0.84f;

  /** A misspelt name files a document in the wrong place, and no sum shows the slip. */
  private static final float SURELY_READ = 0.6f;

  private static final Phrases SELLER = Phrases.named("name.seller");
  private static final Phrases BUYER = Phrases.named("name.buyer");
  private static final Phrases BANK_LABEL = Phrases.named("name.bank");
  private static final Phrases BANK = Phrases.named("name.bank_word");
  private static final Phrases TO_BUYER = Phrases.named("name.addressee", "name.buyer");
  private static final Phrases TO_SELLER = Phrases.named("name.addressee", "name.seller");
  private static final Pattern DOMAIN =
      Pattern.compile(
          "(?i)(?:@|www\\. ?|https?://|(?<![\\w.@-])(?=[a-z-]{3,}\\.(?:com|org|net|de|fr|nl|ch|co\\.uk)\\b))((?:[a-z\\d-]+\\.)+)[a-z]{2,6}\\b(?!@)");

  /** What kind of document it is says which party sends it. */
  enum Role {
    SELLER,
    BUYER,
    BANK,
    WRITER
  }

  private record Scored(NameLine line, int points) {}

  private final Layout page;
  private final Role role;
  private final Addressee addressee;
  private final float usualHeight;
  private final List<String> domains;

  private Issuer(Layout page, Role role) {
    this.page = page;
    this.role = role;
    this.addressee = new Addressee(page, role == Role.BUYER ? TO_SELLER : TO_BUYER);
    this.usualHeight = page.usualHeight();
    this.domains =
        page.cells().stream()
            .flatMap(
                cell -> DOMAIN.matcher(cell.text()).results().filter(any -> !addressee.holds(cell)))
            .flatMap(found -> Stream.of(found.group(1).split("\\.")))
            .map(Phrases::fold)
            .filter(label -> label.length() >= 3 && !label.equals("www"))
            .toList();
  }

  static Optional<Field> on(Layout page, Role role) {
    if (page.rows().isEmpty()) {
      return Optional.empty();
    }
    Issuer issuer = new Issuer(page, role);
    return switch (role) {
      case SELLER ->
          issuer.labelled(SELLER).or(() -> issuer.inBlock(SELLER)).or(issuer::letterhead);
      case BUYER -> issuer.labelled(BUYER).or(() -> issuer.inBlock(BUYER)).or(issuer::letterhead);
      case BANK -> issuer.labelled(BANK_LABEL).or(issuer::letterhead);
      case WRITER -> issuer.letterhead();
    };
  }

  private Optional<Field> labelled(Phrases labels) {
    return new Labels(page, span -> NameLine.in(span).map(Issuer::field))
        .all(labels).stream().filter(this::isLabel).map(Hit::field).findFirst();
  }

  /** Under the heading "Seller", a few lines of numbers may come before the firm's name. */
  private Optional<Field> inBlock(Phrases heading) {
    return page.rows().stream()
        .dropWhile(row -> !heading.isAll(row.whole().text()))
        .limit(BLOCK_ROWS)
        .flatMap(row -> row.cells().stream())
        .flatMap(cell -> NameLine.in(cell).stream())
        .filter(NameLine::hasLegalForm)
        .findFirst()
        .map(Issuer::field);
  }

  /**
   * "Supplier Services Ltd" is a name, while "Supplier: Services Ltd" has a label. The buyer on an
   * order may be a clerk, and so may whoever it is "from".
   */
  private boolean isLabel(Hit hit) {
    String label = hit.label().text();
    boolean mayBeAClerk = role == Role.BUYER || label.equalsIgnoreCase("from");
    return (!mayBeAClerk
            || NameLine.in(hit.text())
                .filter(line -> line.hasLegalForm() || line.isBody() || hasContact(line))
                .isPresent())
        && page.cells().stream()
            .filter(cell -> cell.text().startsWith(label))
            .anyMatch(
                cell ->
                    cell.text()
                        .substring(label.length())
                        .matches(BANK.isAll(label) ? " ?:.*" : " ?(:.*)?"));
  }

  private Optional<Field> letterhead() {
    List<Scored> scored =
        page.cells().stream()
            .filter(cell -> cell.box().top() < HEAD || cell.box().top() > FOOT)
            .flatMap(cell -> NameLine.endingIn(page, cell).stream())
            .filter(line -> !addressee.holds(line.first()) && !isValueOfALabel(line))
            .map(line -> new Scored(line, points(line)))
            .filter(each -> each.points >= ENOUGH)
            .sorted(Comparator.comparingInt(each -> -each.points))
            .toList();
    // Where OCR was unsure of the best, another mention of it may be clear.
    return scored.stream()
        .filter(each -> each.line.core().equals(scored.get(0).line.core()))
        .map(each -> field(each.line))
        .min(Comparator.comparing(field -> !field.usable()));
  }

  private boolean isValueOfALabel(NameLine line) {
    return line.rest().startsWith(":")
        || page.leftOf(line.first())
            .filter(left -> left.text().endsWith(":"))
            .filter(left -> line.first().box().left() - left.box().right() < 0.15f)
            .isPresent();
  }

  private int points(NameLine line) {
    boolean told = line.hasLegalForm() || line.isBody();
    boolean domain = hasDomain(line);
    boolean twice = isRepeated(line);
    boolean contact = hasContact(line);
    boolean foot = line.first().box().top() > FOOT;
    boolean large = line.first().box().height() > 1.25f * usualHeight;
    boolean first = !foot && linesAbove(line) < 2;
    boolean named = told || domain || (contact && (twice || (large && first)));
    boolean bank = !BANK.in(line.text()).isEmpty();
    // Any firm's foot may name its bank, and a form's its printer.
    if (!named || (foot && (role == Role.BANK ? !bank : bank || !(contact || domain)))) {
      return 0;
    }
    return (told ? 2 : 0)
        + (domain ? 3 : 0)
        + (role == Role.BANK && bank ? 2 : 0)
        + (first ? 2 : 0)
        + count(twice, contact, large, foot && line.hasLegalForm());
  }

  private static int count(boolean... signs) {
    int count = 0;
    for (boolean sign : signs) {
      count += sign ? 1 : 0;
    }
    return count;
  }

  /** Of real words in its column, titles apart. */
  private long linesAbove(NameLine line) {
    Box box = line.first().box();
    return page.cells().stream()
            .filter(cell -> cell.box().bottom() < box.centerY())
            .filter(cell -> cell.box().left() < box.right() && cell.box().right() > box.left())
            .filter(
                cell -> cell.confidence() >= SURELY_READ && cell.text().matches(".*\\p{L}{4}.*"))
            .mapToInt(cell -> NameLine.in(cell).filter(NameLine::hasLegalForm).isPresent() ? 2 : 1)
            .sum()
        + (box.top() > 0.22f ? 2 : 0);
  }

  private boolean hasDomain(NameLine line) {
    String core = line.core();
    String initials = line.initials();
    return domains.stream()
        .anyMatch(
            label ->
                label.equals(core)
                    || label.equals(initials)
                    || (label.length() >= 5 && core.startsWith(label))
                    || (core.length() >= 8
                        && label.startsWith(core)
                        && label.length() - core.length() <= 4));
  }

  private boolean isRepeated(NameLine line) {
    String core = line.core();
    Box own = line.name().box();
    return core.length() >= 5
        && page.cells().stream()
            .filter(cell -> cell.box().top() > own.bottom() || cell.box().bottom() < own.top())
            .anyMatch(cell -> Phrases.fold(cell.text()).contains(core));
  }

  /** Whether an address, a telephone or a tax number follows on its line or the next two. */
  private boolean hasContact(NameLine line) {
    Optional<Span> next = page.lineBelow(line.last());
    return NameLine.hasAddress(line.rest())
        || Stream.concat(next.stream(), next.flatMap(page::lineBelow).stream())
            .anyMatch(cell -> NameLine.hasAddress(cell.text()));
  }

  private static Field field(NameLine line) {
    Span name = line.name();
    return name.field(name.text(), name.confidence() >= SURELY_READ ? null : Span.ILLEGIBLE);
  }
}
