package io.restaple.extract;

import io.restaple.batch.EInvoice;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.extract.model.Locator;
import io.restaple.extract.text.Amounts;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Span;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The values of an embedded electronic invoice or order, in UN/CEFACT's syntax or in UBL. */
final class InvoiceXml {
  /** Paths of elements by how their names end, which suits ZUGFeRD 1 and 2 and Order-X alike. */
  private record Source(String name, Kind kind, String cefact, String ubl) {}

  private static final List<Source> FIELDS =
      List.of(
          new Source(
              "issuer",
              Kind.TEXT,
              "Transaction/Agreement/SellerTradeParty/Name",
              "AccountingSupplierParty/Party/PartyLegalEntity/RegistrationName"),
          new Source("number", Kind.TEXT, "ExchangedDocument/=ID", "=ID"),
          new Source(
              "document_date",
              Kind.DATE,
              "ExchangedDocument/IssueDateTime/DateTimeString",
              "IssueDate"),
          new Source(
              "total",
              Kind.AMOUNT,
              "Transaction/Settlement/MonetarySummation/GrandTotalAmount",
              "LegalMonetaryTotal/TaxInclusiveAmount"),
          new Source(
              "currency",
              Kind.TEXT,
              "Transaction/Settlement/=InvoiceCurrencyCode",
              "DocumentCurrencyCode"));
  private static final Source BUYER =
      new Source(
          "issuer",
          Kind.TEXT,
          "Transaction/Agreement/BuyerTradeParty/Name",
          "BuyerCustomerParty/Party/PartyName/Name");
  private static final Source TYPE =
      new Source("type", Kind.TEXT, "ExchangedDocument/=TypeCode", "InvoiceTypeCode");

  /** The kinds of credit note in the code list UNTDID 1001. */
  private static final Set<String> CREDIT_NOTES =
      Set.of("81", "83", "261", "262", "296", "308", "381", "396", "420", "458", "532");

  private static final List<Source> COLUMNS =
      List.of(
          new Source("description", Kind.TEXT, "SpecifiedTradeProduct/=Name", "Item/=Name"),
          new Source("quantity", Kind.AMOUNT, "Delivery/BilledQuantity", "Quantity"),
          new Source(
              "unit_price",
              Kind.AMOUNT,
              "Agreement/NetPriceProductTradePrice/ChargeAmount",
              "Price/PriceAmount"),
          new Source(
              "amount",
              Kind.AMOUNT,
              "Settlement/MonetarySummation/LineTotalAmount",
              "LineExtensionAmount"));

  private final Element root;

  private InvoiceXml(Element root) {
    this.root = root;
  }

  /**
   * What the XML says of one document: that whose pages show its number, or the batch's only one.
   * XML that cannot be parsed says nothing.
   */
  static Extraction read(List<EInvoice> embedded, boolean alone, Layout layout, Dates dates) {
    Locator locator = new Locator(layout, dates);
    List<Span> lines = layout.rows().stream().map(Layout.Row::whole).toList();
    return embedded.stream()
        .flatMap(invoice -> parse(invoice.xml()).stream())
        .map(xml -> xml.values(locator, lines))
        .filter(
            found ->
                Optional.ofNullable(found.fields().get("number"))
                    .filter(number -> number.page() != null || (alone && embedded.size() == 1))
                    .isPresent())
        .findFirst()
        .orElse(Extraction.NONE);
  }

  private static Optional<InvoiceXml> parse(String xml) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", "100");
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return Optional.of(
          new InvoiceXml(
              builder.parse(new InputSource(new StringReader(xml.strip()))).getDocumentElement()));
    } catch (ParserConfigurationException | SAXException | IOException e) {
      return Optional.empty();
    }
  }

  private Extraction values(Locator locator, List<Span> lines) {
    // An order is issued by the buyer.
    boolean order = root.getLocalName().matches("Order|SCRDMCCBDACIOMessageStructure");
    List<Source> sources =
        FIELDS.stream()
            .map(source -> order && source.name.equals(BUYER.name) ? BUYER : source)
            .toList();
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Source source : sources) {
      value(root, source)
          .ifPresent(
              value -> {
                Field printed = locator.locate(source.name, source.kind, value, lines);
                fields.put(source.name, new Field(value, printed.page(), printed.box(), null));
              });
    }
    if (root.getLocalName().equals("CreditNote")
        || value(root, TYPE).filter(CREDIT_NOTES::contains).isPresent()) {
      fields.computeIfPresent(
          "total",
          (name, total) ->
              total.withValue(Amounts.plain(new BigDecimal(total.value()).abs().negate())));
    }
    List<Map<String, Field>> rows = new ArrayList<>();
    for (Element item :
        Stream.of("Transaction/TradeLineItem", "InvoiceLine", "CreditNoteLine")
            .flatMap(path -> at(root, path))
            .toList()) {
      Map<String, Field> row = new LinkedHashMap<>();
      COLUMNS.forEach(
          column ->
              value(item, column)
                  .ifPresent(value -> row.put(column.name, new Field(value, null, null, null))));
      rows.add(row);
    }
    return new Extraction(
        fields, rows.stream().filter(row -> row.containsKey("amount")).toList(), List.of());
  }

  private static Optional<String> value(Element from, Source source) {
    return Stream.of(source.cefact, source.ubl)
        .flatMap(path -> at(from, path))
        .map(element -> element.getTextContent().replaceAll("[\\s\\p{C}]+", " ").strip())
        .filter(text -> !text.isEmpty())
        .findFirst()
        .flatMap(
            text ->
                switch (source.kind) {
                  case DATE ->
                      Dates.iso(text.replaceFirst("^(\\d{4})-?(\\d\\d)-?(\\d\\d).*", "$1-$2-$3"))
                          .map(LocalDate::toString);
                  case AMOUNT ->
                      Amounts.parse(text)
                          .map(
                              number ->
                                  source.name.equals("quantity")
                                      ? number.stripTrailingZeros().toPlainString()
                                      : Amounts.plain(number.stripTrailingZeros()));
                  default -> Optional.of(text);
                });
  }

  /** A step that starts with = is a whole name. */
  private static Stream<Element> at(Element from, String path) {
    Stream<Element> found = Stream.of(from);
    for (String step : path.split("/", -1)) {
      found =
          found
              .flatMap(
                  parent ->
                      Stream.iterate(
                          parent.getFirstChild(), Objects::nonNull, Node::getNextSibling))
              .filter(Element.class::isInstance)
              .map(Element.class::cast)
              .filter(child -> ("=" + child.getLocalName()).endsWith(step));
    }
    return found;
  }
}
