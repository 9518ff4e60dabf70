package io.restaple.extract.rule;

import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Identifiers;
import io.restaple.extract.text.Labels;
import io.restaple.extract.text.Labels.Hit;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.Span;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Number, date and total of an invoice, credit note, order, delivery note or quote. */
final class TradeFields {
  private static final Phrases NUMBER_WORD = Phrases.named("no");
  private static final Phrases ANY_NUMBER = Phrases.named("number.any");
  private static final Phrases CORRECTION = Phrases.named("title.correction");
  private static final Pattern NUMBER_MARK = Pattern.compile("(?:\\S+ ){1,4}(?:N[or]\\.|N°)");

  /** Each kind of document quotes the numbers of the others, so its own labels must be known. */
  private record Kind(String type, Phrases title, Phrases number, Phrases date) {
    static Kind of(String type) {
      return new Kind(
          type,
          Phrases.named("title." + type),
          Phrases.named("number." + type),
          Phrases.named("date." + type));
    }

    /** As in "Invoice for services No. 17", or where German makes a longer word of the title. */
    boolean isInLongTitle(Span cell) {
      String firstWord = Phrases.fold(cell.text().replaceFirst(" .*", ""));
      Matcher mark = NUMBER_MARK.matcher(cell.text());
      return (type.equals("invoice") || type.equals("credit_note"))
          && mark.lookingAt()
          && ORDER.title().in(mark.group()).isEmpty()
          && Phrases.list("title." + type).stream()
              .map(Phrases::fold)
              .anyMatch(firstWord::endsWith);
    }
  }

  private static final Kind INVOICE = Kind.of("invoice");
  private static final Kind CREDIT_NOTE = Kind.of("credit_note");
  private static final Kind ORDER = Kind.of("purchase_order");
  private static final List<Kind> KINDS =
      List.of(INVOICE, CREDIT_NOTE, ORDER, Kind.of("delivery_note"), Kind.of("quote"));

  private record Heading(Kind kind, Span cell) {}

  private final Layout layout;
  private final Layout head;
  private final Dates dates;
  private final Optional<Heading> title;
  private final Kind kind;

  TradeFields(Layout layout, Dates dates, String type) {
    this.layout = layout;
    this.head = layout.head(2);
    this.dates = dates;
    this.title = title(layout.head(1));
    this.kind =
        title
            .map(Heading::kind)
            .or(() -> KINDS.stream().filter(each -> type.contains(each.type())).findFirst())
            .orElse(INVOICE);
  }

  /** The printed title says more than the detector's type. It is the largest, or else the first. */
  private static Optional<Heading> title(Layout page) {
    return page.cells().stream()
        .filter(cell -> cell.box().top() < 0.5f)
        .flatMap(cell -> KINDS.stream().map(kind -> new Heading(kind, cell)))
        .filter(each -> isTitle(each) || each.kind().isInLongTitle(each.cell()))
        .filter(each -> page.rightOf(each.cell()).stream().noneMatch(n -> n.text().startsWith(":")))
        .max(
            Comparator.comparingDouble(
                each -> each.cell().box().height() * (1 - each.cell().box().top())));
  }

  private static boolean isTitle(Heading candidate) {
    Span rest = Labels.after(candidate.kind().title(), candidate.cell());
    if (rest.text().length() == candidate.cell().text().length()) {
      return false;
    }
    // "Order No: 17" and "Order:" are labels that an invoice has too.
    boolean mayGoOn = candidate.kind().equals(INVOICE) || candidate.kind().equals(CREDIT_NOTE);
    return rest.isEmpty()
        || rest.text().matches("[–—] \\D+")
        || (mayGoOn && rest.text().matches("(?i)(\\(|#|n[or°]\\b|\\S*\\d).*"));
  }

  /** A type alone may be the detector's mistake, so the page must use the word too. */
  boolean isCreditNote() {
    return kind.equals(CREDIT_NOTE)
        && title.filter(found -> !CORRECTION.in(found.cell().text()).isEmpty()).isEmpty()
        && head.cells().stream().anyMatch(cell -> !kind.title().in(cell.text()).isEmpty());
  }

  /** An order is issued by the buyer. In a letter, "Supplier:" names a third party. */
  Issuer.Role role(String type) {
    if (kind.equals(ORDER)) {
      return Issuer.Role.BUYER;
    }
    return title.isPresent() || FieldRules.isNumbered(type) || number().isPresent()
        ? Issuer.Role.SELLER
        : Issuer.Role.WRITER;
  }

  Optional<Field> date() {
    return new IssueDate(head, dates).find(kind.date(), number());
  }

  Map<String, Field> read(String currency) {
    Map<String, Field> fields = new LinkedHashMap<>();

    number().ifPresent(hit -> fields.put("number", hit.field()));
    date().ifPresent(date -> fields.put("document_date", date));
    new Total(layout, currency).find().ifPresent(total -> fields.put("total", total));
    return fields;
  }

  private Optional<Hit> number() {
    Labels labels = new Labels(head, Identifiers::number, span -> Labels.after(NUMBER_WORD, span));
    return labels
        .first(List.of(kind.number()))
        .or(this::numberInLongTitle)
        .or(() -> labels.all(kind.title()).stream().filter(this::followsTitle).findFirst())
        .or(() -> labels.first(List.of(ANY_NUMBER)))
        .or(() -> labels.all(NUMBER_WORD).stream().filter(this::isNearTitle).findFirst())
        .or(
            () ->
                kind.equals(CREDIT_NOTE)
                    ? Optional.empty()
                    : labels.first(List.of(INVOICE.number())));
  }

  private Optional<Hit> numberInLongTitle() {
    for (Span cell : layout.head(1).cells()) {
      Matcher mark = NUMBER_MARK.matcher(cell.text());
      if (mark.lookingAt() && kind.isInLongTitle(cell)) {
        Span rest = cell.from(mark.end());
        return Identifiers.number(rest).map(field -> new Hit(cell.part(mark), rest, field, false));
      }
    }
    return Optional.empty();
  }

  /** Under or far beside a title stands an address as often as a number. */
  private boolean followsTitle(Hit hit) {
    boolean alone =
        hit.text().text().replaceAll("[ .]", "").length() <= hit.field().value().length();
    boolean close = hit.text().box().left() - hit.label().box().right() < 0.08f;
    return (close && !hit.under()) || (alone && hit.field().value().length() > 2);
  }

  private boolean isNearTitle(Hit hit) {
    // "No. 7, Mill Road" is an address.
    return !hit.under()
        && Stream.concat(
                title.stream().map(cell -> cell.cell().box()),
                head.cells().stream().map(cell -> cell.part(0, 1).box()))
            .anyMatch(box -> box.union(hit.label().part(0, 1).box()).equals(box))
        && !hit.text()
            .from(hit.field().value().length())
            .text()
            .matches("(?:,.*| \\p{Lu}\\p{L}{2,}[^:]*)")
        && title
            .map(Heading::cell)
            .filter(cell -> cell.page() == hit.label().page())
            .filter(cell -> Math.abs(cell.box().top() - hit.label().box().top()) < 0.12f)
            .isPresent();
  }
}
