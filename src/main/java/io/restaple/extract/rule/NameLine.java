package io.restaple.extract.rule;

import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Words that have the form of an organisation's name.
 *
 * @param cells the lines that it stands on, from the top
 * @param rest what follows it on its last line, such as an address
 */
record NameLine(Span name, List<Span> cells, String rest) {
  private static final Phrases FORM = Phrases.named("name.legal_form");
  private static final Phrases BODY = Phrases.named("name.body_word", "name.bank_word");
  private static final Phrases SURE_BODY = Phrases.named("name.body_word", "name.sure_bank_word");
  private static final Phrases TRADE = Phrases.named("name.trade");
  private static final Phrases BANK = Phrases.named("name.bank_word");
  private static final Phrases TOPIC = Phrases.named("name.topic");
  private static final Phrases DEPARTMENT = Phrases.named("name.department");
  private static final Phrases CLOSING = Phrases.named("name.closing_word");
  private static final Phrases LINK = Phrases.named("name.link");
  private static final Phrases TITLE = Phrases.named("title.word");
  private static final Phrases NEVER_LAST = Phrases.named("name.never_last", "name.link");
  private static final Phrases NEVER_FIRST =
      Phrases.named(
          "name.never", "name.seller", "name.addressee", "name.buyer", "subject", "salutation");
  private static final Phrases PERSON = Phrases.named("name.person");
  private static final Phrases STREET = Phrases.named("address.street");
  private static final Pattern BREAK =
      Pattern.compile(
          " [-–—~*+«»°¢©] |[|•·●;]| Member FDIC| \\(?\\d{2}| P\\.? ?O\\.? Box|(?<! \\p{Lu}), | \\(\\D?\\d| \\((?![^)]*\\) \\p{L})");
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?=.*\\p{L}{3})(?!.*\\d{3})(?!\\d+[.)]? (?!.*\\p{Lu}{3}))[\\p{Lu}\\p{Lo}\\d][\\p{L}\\p{M}\\d &'’.,+()/~–—-]{2,79}");
  private static final Pattern INITIALS =
      Pattern.compile("(?:\\p{Lu}\\p{L}+ )?(?:\\p{Lu}[.,] ?){1,3} \\p{Lu}\\p{L}+(?:,.*)?");
  private static final Phrases CONTACT = Phrases.named("address.contact");
  private static final Pattern POSTCODE =
      Pattern.compile(
          "\\p{L}[.,]? \\d{5}(?:-\\d{4})?$|\\b(?!19|20)\\d{4,5} (?:[A-Z]{2} )?\\p{Lu}\\p{L}{2}|\\b[A-Z]{1,2}\\d[A-Z\\d]? \\d[A-Z][A-Z\\d]\\b|\\(\\d{3}\\) ?\\d{3}-|\\b0\\d{2,4}[-/]\\d{6}|\\(\\d{5,7}-? ?[A-Z]\\)|\\p{Ll}(?:stra(?:ss|ß)e|str\\.|weg|straat|allee|platz) \\d");
  private static final int MOST_WORDS = 10;
  private static final int MOST_LINES = 4;

  /** The name that a cell begins with, without an address or a document's title after it. */
  static Optional<NameLine> in(Span cell) {
    return of(List.of(cell));
  }

  /** The same with the lines above it that a logo or a letterhead has broken it into. */
  static Optional<NameLine> endingIn(Layout page, Span cell) {
    List<Span> cells = new ArrayList<>(List.of(cell));
    for (Optional<Span> left = page.leftOf(cell);
        left.isPresent() && isSpacedOut(left.get(), cells.get(0));
        left = page.leftOf(left.get())) {
      cells.add(0, left.get());
    }
    Optional<Span> upper = page.lineAbove(cell);
    while (upper.isPresent() && cells.size() < MOST_LINES && goesOn(upper.get(), cells.get(0))) {
      cells.add(0, upper.get());
      upper = page.lineAbove(upper.get());
    }
    boolean unfinished = page.lineBelow(cell).filter(lower -> goesOn(cell, lower)).isPresent();
    return unfinished ? Optional.empty() : of(cells);
  }

  /** Wide capitals stand so far apart that each word is taken for a line. */
  private static boolean isSpacedOut(Span left, Span right) {
    return left.text().matches("[\\p{Lu} &.,]+")
        && right.text().matches("[\\p{Lu} &.,]+")
        && !endsIn(FORM, left.text())
        && right.box().left() - left.box().right() < 0.025f
        && Math.abs(Math.log(left.box().height() / right.box().height())) < 0.2;
  }

  private static boolean goesOn(Span upper, Span lower) {
    String first = upper.withoutSpecks().text() + (upper.text().endsWith(" &") ? " &" : "");
    String next = withoutLogo(lower).withoutSpecks().text().replaceFirst(" \\(?\\d.*", "");
    float ratio = upper.box().height() / lower.box().height();
    if (ratio < 0.6 || !mayJoin(first, next)) {
      return false;
    }
    boolean capitals = isCapitals(first) && isCapitals(next);
    return isAllOrganisation(next)
        || endsIn(LINK, first)
        || first.endsWith("&")
        || (ratio < 1.7 && opensWithALink(next, capitals))
        || (capitals && goesOnInCapitals(first, next, ratio));
  }

  private static boolean goesOnInCapitals(String first, String next, float ratio) {
    boolean closes = endsIn(FORM, next) || endsIn(BODY, next);
    return first.endsWith(",")
        || (closes && words(next) <= 2 && !endsIn(BODY, first))
        || (ratio < 1.7 && words(first) == 1 && words(next) == 1);
  }

  private static boolean mayJoin(String first, String next) {
    return first.matches("[\\p{Lu}\\d].*\\p{L}{2}[^\\d:]*")
        && !endsIn(FORM, first)
        && TITLE.in(first + " " + next).isEmpty()
        && NEVER_FIRST.opening(first).isEmpty()
        && NEVER_FIRST.opening(next).isEmpty()
        && !isStreet(next);
  }

  /** As "and Sons" does, and no motto under a name. */
  private static boolean opensWithALink(String next, boolean capitals) {
    return !next.matches("(?i)the .*")
        && LINK.opening(next).isPresent()
        && next.matches("\\p{L}{2,}(?: .*)?")
        && (capitals || words(next) <= 3 || endsIn(FORM, next));
  }

  private static Optional<NameLine> of(List<Span> cells) {
    Span whole =
        withoutLeadingLink(
            Span.join(cells.stream().map(NameLine::withoutLogo).toList(), " ").withoutSpecks());
    Span name = withoutTitle(toItsForm(beforeAddress(whole)));
    name = name.part(0, name.text().replaceFirst("[\\s,:;’”\"—–_-]+$", "").length());
    return isName(name)
        ? Optional.of(new NameLine(name, cells, whole.text().substring(name.text().length())))
        : Optional.empty();
  }

  /** Without the scrap of a word that OCR makes of a logo beside it. */
  private static Span withoutLogo(Span cell) {
    List<Span> words = cell.words();
    boolean scrap =
        words.size() > 1
            && words.get(0).confidence() < 0.5f
            && words.get(0).text().matches("[^\\p{Lu}]{1,3}");
    return scrap ? cell.from(words.get(0).text().length()) : cell;
  }

  /** A name in capitals ends with its legal form, where a branch follows in other type. */
  private static Span toItsForm(Span name) {
    return FORM.in(name.text()).stream()
        .filter(
            form -> form.start() > 0 && name.text().substring(0, form.end()).matches("[^\\p{Ll}]+"))
        .filter(form -> name.text().substring(form.end()).matches("\\.? \\p{Lu}\\p{Ll}{3}.*"))
        .findFirst()
        .map(form -> name.part(0, form.end()))
        .orElse(name);
  }

  /** As in "of the Town of Tarn" under a title, or what a punch hole leaves of "THE". */
  private static Span withoutLeadingLink(Span line) {
    Span rest = line;
    while (rest.text().matches("E .*")
        || (rest.text().matches("\\p{Ll}+ .*") && LINK.isAll(rest.words().get(0).text()))) {
      rest = rest.from(rest.text().indexOf(' '));
    }
    return BODY.opening(rest.text()).isPresent() ? rest : line;
  }

  /** A comma before "Inc." or between partners parts nothing. */
  private static Span beforeAddress(Span line) {
    String text = line.text();
    for (MatchResult cut : BREAK.matcher(text).results().toList()) {
      String after = text.substring(cut.end());
      boolean inName =
          (FORM.opening(after).isPresent() && !cut.group().endsWith("("))
              || (cut.group().equals(", ") && after.matches("(?:FOR|OF) .*"))
              || (cut.group().equals(", ")
                  && after.matches("(?:[\\p{L} ]+, )*[\\p{L} ]+ (?:&|and) \\p{Lu}[^\\d]*"));
      if (!inName) {
        return line.part(0, cut.start());
      }
    }
    return line;
  }

  /** In "Tarn Valley Bank Statement" the bank's name takes the word that they share. */
  private static Span withoutTitle(Span name) {
    if (endsIn(FORM, name.text())) {
      return name;
    }
    for (Phrases.Match title : TITLE.in(name.text())) {
      int shared = BANK.opening(name.from(title.start()).text()).map(Phrases.Match::end).orElse(0);
      Span before = name.part(0, title.start() == 0 ? 0 : title.start() + shared);
      Optional<Phrases.Match> form =
          FORM.in(before.text()).stream()
              .reduce((earlier, later) -> later)
              .filter(match -> match.start() > 0 && !endsIn(FORM, before.text()));
      if (form.isPresent()) {
        return before.part(0, form.get().end());
      }
      boolean told = endsIn(FORM, before.text()) || !BODY.in(before.text()).isEmpty();
      return told ? before : name.part(0, 0);
    }
    return name;
  }

  private static boolean isName(Span span) {
    String text = span.text();
    if (!SHAPE.matcher(text).matches() || words(text) > MOST_WORDS || isAllOrganisation(text)) {
      return false;
    }
    boolean firm = endsIn(FORM, text) && !text.matches(".* [Aa]s");
    long small =
        Stream.of(text.split(" ", -1))
            .filter(word -> word.matches("\\p{Ll}{3,}.*") && !LINK.isAll(word) && !FORM.isAll(word))
            .count();
    return PrintedDate.in(span).isEmpty()
        && !PrintedDate.isMonth(text)
        && small <= (firm ? 1 : 0)
        && !text.contains(" from ")
        && !POSTCODE.matcher(text).find()
        && !(firm && text.contains(" for ") && BODY.in(text.replaceFirst(" for .*", "")).isEmpty())
        && !text.matches(
            "(?i)(?:an |\\w )?(?:division|subsidiary|successor|member|part|partnership|in the|of|for|and|to) .*")
        && (firm || !isSomethingElse(text));
  }

  /** A heading, a person or an address. */
  private static boolean isSomethingElse(String text) {
    return endsIn(NEVER_LAST, text)
        || NEVER_FIRST.opening(text).isPresent()
        || (!PERSON.in(text).isEmpty() && BODY.opening(text).isEmpty())
        || CLOSING
            .opening(text)
            .filter(word -> LINK.opening(text.substring(word.end()).strip()).isEmpty())
            .isPresent()
        || INITIALS.matcher(text).matches()
        || isStreet(text)
        || hasAddress(text);
  }

  static boolean isStreet(String text) {
    return endsIn(STREET, text)
        || text.matches(
            "(?i)(?:rue|via|calle|jalan|avenue|avenida|rua) .*|\\S+(?:stra(?:ss|ß)e|str\\.|weg|straat|allee)(?: \\d.*)?");
  }

  /** As "The Company" or "Credit Union", which are half a name. */
  private static boolean isAllOrganisation(String text) {
    String rest = text;
    for (Phrases words : List.of(FORM, BODY, LINK, TRADE)) {
      List<Phrases.Match> found = words.in(rest);
      for (int i = found.size() - 1; i >= 0; i--) {
        rest = rest.substring(0, found.get(i).start()) + rest.substring(found.get(i).end());
      }
    }
    return !rest.equals(text) && Phrases.fold(rest).isEmpty();
  }

  private static boolean endsIn(Phrases phrases, String text) {
    return phrases.in(text).stream()
        .anyMatch(match -> Phrases.fold(text.substring(match.end())).isEmpty());
  }

  private static boolean isCapitals(String text) {
    return text.chars().filter(Character::isLowerCase).count() * 4 < text.length();
  }

  private static int words(String text) {
    return text.split(" ", -1).length;
  }

  String text() {
    return name.text();
  }

  Span first() {
    return cells.get(0);
  }

  Span last() {
    return cells.get(cells.size() - 1);
  }

  boolean hasLegalForm() {
    return endsIn(FORM, text());
  }

  /** Whether a word such as "University" or "Bank" says what it is. */
  boolean isBody() {
    return hasBodyWord(text());
  }

  /** As "Tarn & Fenwick", but not "Terms & Conditions". */
  boolean isPartnership() {
    return text().matches(".*\\p{L}{3},? ?& \\p{Lu}\\p{L}{2}.*") && TOPIC.in(text()).isEmpty();
  }

  /** Whether it is named like a part of a larger body. */
  boolean isDepartment() {
    return DEPARTMENT.opening(text()).isPresent();
  }

  static boolean hasBodyWord(String text) {
    return !SURE_BODY.in(text).isEmpty();
  }

  /** Whether a word is one that many names have, so that OCR will not have made it up. */
  static boolean isCommon(String word) {
    return Stream.of(FORM, BODY, LINK, TRADE).anyMatch(words -> words.isAll(word));
  }

  static boolean hasTitle(String text) {
    return !TITLE.in(text).isEmpty();
  }

  /** Whether a text holds a telephone or a tax number, which an addressee's block seldom has. */
  static boolean hasNumberToCall(String text) {
    return text.chars().filter(Character::isDigit).count() > 5 && !CONTACT.in(text).isEmpty();
  }

  /** Without "The" and its legal form, folded: what another mention or a domain would have. */
  String core() {
    String text = text().replaceFirst("(?i)^the ", "");
    int end =
        FORM.in(text).stream()
            .mapToInt(Phrases.Match::start)
            .filter(at -> at > 0)
            .findFirst()
            .orElse(text.length());
    return Phrases.fold(text.substring(0, end));
  }

  /** The first letters of its main words, folded. */
  String initials() {
    return Stream.of(text().split("[ -]", -1))
        .filter(word -> !LINK.isAll(word) && !FORM.isAll(word))
        .map(Phrases::fold)
        .filter(word -> !word.isEmpty())
        .map(word -> word.substring(0, 1))
        .collect(Collectors.joining());
  }

  /** Whether a text holds a street with its number, a postcode, a telephone or a tax number. */
  static boolean hasAddress(String text) {
    return text.chars().anyMatch(Character::isDigit)
        && (!STREET.in(text).isEmpty()
            || !CONTACT.in(text).isEmpty()
            || POSTCODE.matcher(text).find());
  }
}
