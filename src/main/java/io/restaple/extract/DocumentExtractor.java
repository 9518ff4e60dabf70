package io.restaple.extract;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules;
import io.restaple.batch.Page;
import io.restaple.batch.Proposal;
import io.restaple.batch.Verdict;
import io.restaple.extract.rule.RuleReader;
import io.restaple.extract.table.Table;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One document of a proposal, to be read. */
public final class DocumentExtractor {
  private static final int END_PAGES = 2;

  private final Proposal proposal;
  private final Document document;
  private final FieldRules rules;
  private final List<Integer> pages;
  private volatile @Nullable Extraction readAhead;
  private volatile @Nullable BiFunction<Layout, Dates, Extraction> byModel;
  private volatile Map<String, Field> remembered = Map.of();

  DocumentExtractor(Proposal proposal, Document document) {
    this.proposal = proposal;
    this.document = document;
    this.rules = proposal.batch().rules().fields();
    this.pages = ownPages();
  }

  /** Under trigger types a file also holds what follows, whose totals are not its own. */
  private List<Integer> ownPages() {
    List<Integer> all = proposal.outcome().split().pagesOf(document);
    if (proposal.batch().rules().triggerTypes().isEmpty()) {
      return all;
    }
    int inked = all.indexOf(firstInked(all));
    for (int i = inked + 1; i < all.size(); i++) {
      Verdict verdict = proposal.outcome().verdicts().get(all.get(i) - 1);
      if (verdict.starts() && !verdict.type().name().equals(document.type())) {
        return all.subList(0, i);
      }
    }
    return all;
  }

  private int firstInked(List<Integer> all) {
    return all.stream().filter(n -> !proposal.pages().glance(n).blank()).findFirst().orElse(0);
  }

  public String type() {
    return document.type();
  }

  public List<Integer> pages() {
    return pages;
  }

  /** Whether it has not been read yet, or a reviewer has since changed its pages or its type. */
  boolean needsReading() {
    return !scope().equals(document.extraction().scope());
  }

  private String scope() {
    return document.type()
        + " "
        + pages
        + " "
        + new TreeSet<>(rules.wanted())
        + (rules.isUsed() ? "" : " glanced");
  }

  /** Adds what a model found, to be located on the pages when they are laid out. */
  public void consider(BiFunction<Layout, Dates, Extraction> found) {
    byModel = found;
  }

  /** Adds what the channel's memory knows of such a document. */
  public void remember(Map<String, Field> fields) {
    remembered = fields;
  }

  /** Does the costly part of {@link #read} now, so that documents can be read side by side. */
  public void readAhead() {
    readAhead = readAnew();
  }

  /**
   * A reviewer's value beats a remembered one, that the channel's own rule, that embedded XML, that
   * a model's value, and that a built-in rule's.
   */
  Document read() {
    Extraction found =
        needsReading()
            ? Objects.requireNonNullElseGet(readAhead, this::readAnew)
            : document.extraction();
    Map<String, Field> fields = new LinkedHashMap<>(found.fields());
    remembered.forEach((name, field) -> fields.merge(name, field, DocumentExtractor::overruled));
    document.extraction().fields().forEach((name, field) -> keepCorrection(fields, name, field));
    Field account = fields.get("account_number");
    Field last4 = fields.get("account_last4");
    if (account != null && (last4 == null || (account.corrected() && !last4.corrected()))) {
      String digits = account.value().replaceAll("\\D", "");
      Field derived =
          new Field(
              digits.substring(Math.max(0, digits.length() - 4)),
              account.page(),
              account.box(),
              account.flag());
      fields.put(
          "account_last4",
          digits.length() < 4 ? derived.withFlag("fewer than four digits") : derived);
    }
    List<String> warnings = new ArrayList<>(found.warnings());
    warnings.removeIf(Balance::isMismatch);
    if (Optional.ofNullable(fields.get("total")).filter(Field::corrected).isPresent()) {
      warnings.removeIf(LineItems::isMismatch);
    }
    List<Map<String, Field>> rows = Balance.oriented(fields, found.rows());
    Balance.mismatch(fields, Table.own(rows)).ifPresent(warnings::add);
    return document.withExtraction(new Extraction(fields, rows, warnings, scope()));
  }

  /** The same value keeps its place on the page. A rule that was corrected is not trusted again. */
  private static Field overruled(Field read, Field known) {
    return read.usable() && read.value().equals(known.value()) ? read : known;
  }

  private static void keepCorrection(Map<String, Field> fields, String name, Field field) {
    if (field.corrected()) {
      fields.put(name, field);
    }
  }

  /**
   * A sticker, the page numbers and often a name need no more than the glance that every page has
   * had.
   */
  private Extraction readAnew() {
    List<Page> glances = pages.stream().map(proposal.pages()::glance).toList();
    Extraction found =
        rules.isUsed()
                || byModel != null
                || (rules.readsText() && glances.stream().allMatch(Page::whole))
            ? readPages()
            : new Extraction(
                NameFields.of(glances, proposal.pages(), document.type(), rules),
                List.of(),
                NumberingGaps.on(glances));
    Map<String, Field> fields = new LinkedHashMap<>(found.fields());
    for (Page page : glances) {
      proposal
          .batch()
          .rules()
          .cuts()
          .stickerOn(page)
          .ifPresent(
              value ->
                  fields.putIfAbsent(
                      FieldRules.STICKER, new Field(value, page.number(), null, null)));
    }
    bookmark().ifPresent(field -> fields.putIfAbsent(FieldRules.BOOKMARK, field));
    return new Extraction(fields, found.rows(), found.warnings());
  }

  private Optional<Field> bookmark() {
    if (!proposal.batch().rules().cuts().bookmarks()
        && !rules.wanted().contains(FieldRules.BOOKMARK)) {
      return Optional.empty();
    }
    int first = Math.max(pages.get(0), firstInked(pages));
    return proposal.pages().bookmarks().stream()
        .filter(mark -> mark.page() <= first)
        .reduce((earlier, later) -> later)
        .filter(mark -> !mark.name().isBlank())
        .map(mark -> new Field(mark.name(), first, null, null));
  }

  private Extraction readPages() {
    List<Page> read = pages.stream().map(proposal.pages()::whole).toList();
    Layout layout = Layout.of(read);
    Dates dates = new Dates(layout, rules.locale());
    RuleReader reader = new RuleReader(layout, dates, rules);
    Map<String, Field> fields = new LinkedHashMap<>(reader.builtIn(document.type()));
    Extraction model =
        Optional.ofNullable(byModel)
            .map(found -> found.apply(layout, dates))
            .orElse(Extraction.NONE);
    model.fields().forEach((name, field) -> fields.merge(name, field, DocumentExtractor::better));
    boolean alone = proposal.outcome().split().documents().size() == 1;
    Extraction xml = InvoiceXml.read(proposal.pages().invoices(), alone, layout, dates);
    List<String> warnings = new ArrayList<>(NumberingGaps.in(layout));
    Field total = xml.fields().get("total");
    if (total != null && total.page() == null && fields.containsKey("total")) {
      warnings.add("the total in the embedded invoice, " + total.value() + ", is not on its pages");
    }
    fields.putAll(xml.fields());
    fields.computeIfPresent("total", (name, sum) -> reader.signed(sum, document.type()));
    PaymentCodes.on(read, proposal.pages(), rules).addTo(fields);
    rules.custom().forEach(own -> fields.remove(own.name()));
    fields.putAll(reader.custom());
    if (lacksSomething(fields)) {
      secondReading(read).forEach((name, field) -> fields.merge(name, field, Field::orElse));
    }
    read.stream()
        .filter(page -> !page.blank())
        .findFirst()
        .ifPresent(
            first ->
                NameFields.addFromLetterhead(
                    fields, first.number(), proposal.pages(), document.type(), rules));
    List<Map<String, Field>> rows = new ArrayList<>(xml.rows());
    if (rows.isEmpty()) {
      List<Map<String, Field>> modelled = Table.own(model.rows());
      rows.addAll(modelled.isEmpty() ? Table.read(layout, dates, fields) : modelled);
      LineItems.mismatch(layout, fields, rows).ifPresent(warnings::add);
    }
    // With a warning, the last page may be missing.
    if (warnings.isEmpty()
        && (fields.containsKey("account_number") || FieldRules.areOfAStatement(fields.keySet()))
        && !fields.containsKey("total")) {
      Balance.lastRunning(rows)
          .ifPresent(balance -> fields.putIfAbsent("closing_balance", balance));
    }
    model.rows().stream().filter(row -> row.containsKey(Table.OTHER)).forEach(rows::add);
    return new Extraction(fields, rows, warnings);
  }

  /** Only fields that this kind of document has can be lacking. */
  private boolean lacksSomething(Map<String, Field> fields) {
    boolean statement = FieldRules.areOfAStatement(fields.keySet());
    Stream<String> builtIn =
        (statement ? FieldRules.STATEMENT_FIELDS : FieldRules.TRADE_FIELDS)
            .stream()
                .filter(name -> rules.wanted().contains(name) || rules.hasExports())
                .filter(name -> !name.equals("currency"))
                .filter(name -> rules.isUsed() || NameFields.isExpected(name, document.type()))
                .map(name -> name.equals("account_last4") ? "account_number" : name);
    return Stream.concat(builtIn, rules.custom().stream().map(FieldRules.Custom::name))
        .anyMatch(name -> !fields.containsKey(name) || !fields.get(name).usable());
  }

  /**
   * A scan may come with a poor text layer from other software. Then its first and last pages,
   * where the fields are, get our own OCR.
   */
  private Map<String, Field> secondReading(List<Page> read) {
    List<Page> again = new ArrayList<>(read);
    for (int i = 0; i < read.size(); i++) {
      if (i < END_PAGES || i >= read.size() - END_PAGES) {
        again.set(i, proposal.pages().afresh(read.get(i).number()));
      }
    }
    if (again.stream()
        .map(Page::reading)
        .toList()
        .equals(read.stream().map(Page::reading).toList())) {
      return Map.of();
    }
    Layout layout = Layout.of(again);
    RuleReader reader = new RuleReader(layout, new Dates(layout, rules.locale()), rules);
    Map<String, Field> fields = new LinkedHashMap<>(reader.builtIn(document.type()));
    rules.custom().forEach(own -> fields.remove(own.name()));
    fields.putAll(reader.custom());
    return fields;
  }

  /** A model often drops the sign of an amount that the rule has read with it. */
  private static Field better(Field byRule, Field fromModel) {
    boolean unsigned = byRule.value().equals("-" + fromModel.value());
    return !unsigned && (fromModel.usable() || !byRule.usable()) ? fromModel : byRule;
  }
}
