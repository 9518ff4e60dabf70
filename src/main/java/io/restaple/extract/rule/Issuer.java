package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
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
  private static final float LOW = 0.22f;
  private static final float FOOT = 0.84f;

  /** How far a head reaches under the first print, where that begins low. */
  private static final float HEAD_HEIGHT = 0.12f;

  private static final Phrases SELLER = Phrases.named("name.seller");
  private static final Phrases BUYER = Phrases.named("name.buyer");
  private static final Phrases MAY_BE_A_CLERK = Phrases.named("name.clerk", "name.buyer");
  private static final Phrases PAYEE = Phrases.named("name.payee");
  private static final Phrases BANK_LABEL = Phrases.named("name.bank");
  private static final Phrases BANK = Phrases.named("name.bank_word");
  private static final Phrases SURE_BANK = Phrases.named("name.sure_bank_word");
  private static final Phrases TO_BUYER = Phrases.named("name.addressee", "name.buyer");
  private static final Phrases TO_SELLER = Phrases.named("name.addressee", "name.seller");
  private static final Pattern DOMAIN =
      Pattern.compile(
          "(?i)(?:@|www\\. ?|https?://|(?<![\\w.@-])(?=[a-z-]{3,}\\.(?:com|org|net|de|fr|nl|ch|co\\.uk)\\b))((?:[a-z\\d-]+\\.)+)[a-z]{2,6}\\b(?!@)");

  /** An address of the whole organisation, as against that of a person, who may be a customer. */
  private static final Pattern OWN_DOMAIN =
      Pattern.compile(
          "(?i)(?:www\\. ?|\\b(?:info|office|contact|kontakt|service|support|hello|billing|sales) ?@)([a-z\\d-]{3,})\\.[a-z]{2}");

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
  private final Surroundings around;
  private final float usualHeight;
  private final List<String> domains;

  private Issuer(Layout page, Role role) {
    this.page = page;
    this.role = role;
    this.addressee = new Addressee(page, role == Role.BUYER ? TO_SELLER : TO_BUYER);
    this.around = new Surroundings(page);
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
    Phrases labels =
        switch (role) {
          case SELLER -> SELLER;
          case BUYER -> BUYER;
          case BANK -> BANK_LABEL;
          case WRITER -> new Phrases(List.of());
        };
    return issuer
        .labelled(labels, issuer::namesAnOrganisation)
        .or(() -> issuer.inBlock(labels))
        .or(issuer::letterhead)
        .or(() -> issuer.labelled(labels, hit -> !MAY_BE_A_CLERK.isAll(hit.label().text())))
        .or(
            () ->
                role == Role.SELLER
                    ? issuer.labelled(PAYEE, issuer::namesAnOrganisation)
                    : Optional.empty())
        .or(() -> role == Role.BANK ? issuer.onlyBank() : Optional.empty())
        .or(issuer::namedByDomain);
  }

  private Optional<Field> labelled(Phrases labels, Predicate<Hit> wanted) {
    return new Labels(page, span -> NameLine.in(span).map(this::field))
        .all(labels).stream().filter(this::isLabel).filter(wanted).map(Hit::field).findFirst();
  }

  private boolean namesAnOrganisation(Hit hit) {
    return NameLine.in(hit.text())
        .filter(line -> line.hasLegalForm() || line.isBody() || around.hasContact(line))
        .isPresent();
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
        .map(this::field);
  }

  /** "Supplier Services Ltd" is a name, while "Supplier: Services Ltd" has a label. */
  private boolean isLabel(Hit hit) {
    String label = hit.label().text();
    Box box = hit.label().box();
    return page.cells().stream()
        .filter(cell -> cell.text().startsWith(label) && cell.box().union(box).equals(cell.box()))
        .anyMatch(
            cell ->
                cell.text()
                    .substring(label.length())
                    .matches(BANK.isAll(label) ? " ?:.*" : " ?(:.*)?"));
  }

  private Optional<Field> letterhead() {
    float head = Math.max(HEAD, around.top() + HEAD_HEIGHT);
    List<Scored> scored =
        page.cells().stream()
            .filter(cell -> cell.box().top() < head || cell.box().top() > FOOT)
            .flatMap(cell -> NameLine.endingIn(page, cell).stream())
            .filter(line -> !addressee.holds(line.first()) && !around.belongsToOtherText(line))
            .filter(line -> !isGrime(line))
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

  /**
   * A statement may name its bank only where it says how to write to it. Others are named beside
   * sums.
   */
  private Optional<Field> onlyBank() {
    List<NameLine> banks =
        page.rows().stream()
            .filter(row -> Amounts.in(row.whole()).stream().noneMatch(Amounts.Amount::money))
            .flatMap(row -> row.cells().stream())
            .filter(cell -> !Surroundings.isProse(cell) && !SURE_BANK.in(cell.text()).isEmpty())
            .flatMap(cell -> NameLine.in(cell.from(cell.text().indexOf(':') + 1)).stream())
            .filter(line -> line.hasLegalForm() && !SURE_BANK.in(line.text()).isEmpty())
            .toList();
    return banks.stream().map(NameLine::core).distinct().count() == 1
        ? Optional.of(field(banks.get(0)))
        : Optional.empty();
  }

  /** A logo is seldom legible, but the words of its web address may stand elsewhere on the page. */
  private Optional<Field> namedByDomain() {
    List<String> own =
        page.cells().stream()
            .filter(cell -> !addressee.holds(cell) && !Surroundings.isProse(cell))
            .flatMap(cell -> OWN_DOMAIN.matcher(cell.text()).results())
            .map(found -> Phrases.fold(found.group(1)))
            .distinct()
            .toList();
    if (own.size() != 1) {
      return Optional.empty();
    }
    Phrases name = new Phrases(own);
    return page.cells().stream()
        .flatMap(
            cell ->
                name.in(cell.text()).stream()
                    .filter(
                        match ->
                            !cell.text().substring(0, match.start()).matches(".*(?:\\S|[.@] )")
                                && !cell.text().substring(match.end()).matches("[.@-]\\w.*"))
                    .filter(match -> !addressee.holds(cell))
                    .map(match -> cell.part(match.start(), match.end())))
        .filter(
            words ->
                Character.isUpperCase(words.text().charAt(0)) && !NameLine.isCommon(words.text()))
        .findFirst()
        .map(words -> words.field(words.text(), null));
  }

  private int points(NameLine line) {
    boolean bank = !BANK.in(line.text()).isEmpty();
    boolean ownBank = bank && role == Role.BANK;
    boolean told = count(line.hasLegalForm(), line.isBody(), ownBank) > 0;
    boolean domain = hasDomain(line);
    boolean twice = line.core().length() >= 5 && around.hasElsewhere(line.core(), line.name());
    boolean contact = around.hasContact(line);
    boolean foot = line.first().box().top() > FOOT;
    boolean large = line.first().box().height() > 1.25f * usualHeight;
    boolean first = !foot && around.linesAbove(line) < (line.first().box().top() > LOW ? 1 : 2);
    boolean block = first && headsABlock(line);
    boolean logo = first && isLogo(line);
    boolean partners =
        first
            && line.isPartnership()
            && count(twice, contact, large, line.text().contains(", ")) > 0;
    boolean crown = first && around.crownsALetterhead(line);
    boolean named =
        count(told, domain, block, logo, partners, crown) > 0
            || (contact && standsOut(line, twice, large, first));
    if (!named || (foot && !mayStandInTheFoot(bank, contact || domain))) {
      return 0;
    }
    return 3 * count(domain)
        + 2 * count(told || partners, ownBank, first)
        + count(twice, contact, large, block, crown, foot && line.hasLegalForm());
  }

  /** A customer has an address and a second mention too, but further down and in plain type. */
  private boolean standsOut(NameLine line, boolean twice, boolean large, boolean first) {
    return twice ? large || around.opensThePage(line) : large && first;
  }

  private static boolean isGrime(NameLine line) {
    return line.name().words().stream()
        .allMatch(word -> word.text().length() < 4 && word.confidence() < 0.5f);
  }

  private boolean headsABlock(NameLine line) {
    return around.linesAbove(line) == 0
        && !DOMAIN.matcher(line.text()).find()
        && around.headsASendersBlock(line);
  }

  /** On other papers than bills, the large word that comes again is the topic. */
  private boolean isLogo(NameLine line) {
    return role != Role.WRITER
        && around.hasAgain(line.name())
        && line.first().box().height() > 1.8f * usualHeight
        && line.name().words().size() <= 3;
  }

  /** Any firm's foot may name its bank, and a form's its printer. */
  private boolean mayStandInTheFoot(boolean bank, boolean borneOut) {
    return role == Role.BANK ? bank : !bank && borneOut;
  }

  private static int count(boolean... signs) {
    int count = 0;
    for (boolean sign : signs) {
      count += sign ? 1 : 0;
    }
    return count;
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

  private Field field(NameLine line) {
    Span name = line.name();
    boolean sure =
        domains.contains(line.core()) || (around.isSurelyRead(name) && !around.mayBeHalf(line));
    return name.field(name.text().replaceAll("[~–—]+", "-"), sure ? null : Span.ILLEGIBLE);
  }
}
