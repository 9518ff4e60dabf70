package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.EInvoice;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.paper.TypedPages;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class InvoiceXmlTest {
  private static final String PRINTED = "Harbrook Ltd\nInvoice No: H-7\nTotal      119.00";
  private static final String FACTUR_X =
      """
      <r:CrossIndustryInvoice xmlns:r="urn:r" xmlns="urn:a">
        <r:ExchangedDocumentContext><ID>urn:profile</ID></r:ExchangedDocumentContext>
        <r:ExchangedDocument><ID>H-7</ID><IssueDateTime><DateTimeString>20260304</DateTimeString></IssueDateTime></r:ExchangedDocument>
        <r:SupplyChainTradeTransaction>
          <IncludedSupplyChainTradeLineItem>
            <SpecifiedTradeProduct><Name>Paper</Name></SpecifiedTradeProduct>
            <SpecifiedLineTradeDelivery><BilledQuantity>4.000</BilledQuantity></SpecifiedLineTradeDelivery>
            <SpecifiedLineTradeSettlement><SpecifiedTradeSettlementLineMonetarySummation>
              <LineTotalAmount>100</LineTotalAmount>
            </SpecifiedTradeSettlementLineMonetarySummation></SpecifiedLineTradeSettlement>
          </IncludedSupplyChainTradeLineItem>
          <ApplicableHeaderTradeAgreement><SellerTradeParty><Name>Harbrook Supplies</Name></SellerTradeParty></ApplicableHeaderTradeAgreement>
          <ApplicableHeaderTradeSettlement><InvoiceCurrencyCode>EUR</InvoiceCurrencyCode>
            <SpecifiedTradeSettlementHeaderMonetarySummation><GrandTotalAmount>119</GrandTotalAmount></SpecifiedTradeSettlementHeaderMonetarySummation>
          </ApplicableHeaderTradeSettlement>
        </r:SupplyChainTradeTransaction>
      </r:CrossIndustryInvoice>""";

  private record Hybrid(Pages printed, List<EInvoice> invoices) implements Pages {
    @Override
    public int count() {
      return printed.count();
    }

    @Override
    public Page glance(int number) {
      return printed.glance(number);
    }

    @Override
    public Page whole(int number) {
      return printed.whole(number);
    }

    @Override
    public BufferedImage image(int number, int dpi) {
      return printed.image(number, dpi);
    }
  }

  private static Reading read(String... xml) {
    return Reading.of(
        Map.of(),
        new Hybrid(
            TypedPages.of(PRINTED),
            Stream.of(xml).map(each -> new EInvoice("factur-x.xml", each)).toList()));
  }

  @Test
  void takesFieldsAndRowsFromTheInvoiceWhoseNumberIsPrinted() {
    Reading reading = read(FACTUR_X.replace("H-7", "H-8").replace("EUR", "CHF"), FACTUR_X);

    assertThat(reading.usable())
        .isEqualTo(
            Map.of(
                "issuer",
                "Harbrook Supplies",
                "number",
                "H-7",
                "document_date",
                "2026-03-04",
                "total",
                "119.00",
                "currency",
                "EUR"));
    assertThat(reading.rows("description", "quantity", "amount")).containsExactly("Paper|4|100.00");
    assertThat(reading.found().fields().get("total").page()).isEqualTo(1);
    assertThat(reading.found().warnings()).isEmpty();
  }

  @Test
  void readsUblAndWarnsOfATotalThatIsNotPrinted() {
    Reading reading =
        read(
            "<Invoice><ProfileID>p</ProfileID><ID>H-7</ID><IssueDate>2026-03-04</IssueDate><LegalMonetaryTotal><TaxInclusiveAmount>911</TaxInclusiveAmount></LegalMonetaryTotal></Invoice>");

    assertThat(reading.usable())
        .containsEntry("total", "911.00")
        .containsEntry("document_date", "2026-03-04");
    assertThat(reading.found().warnings())
        .singleElement()
        .asString()
        .contains("911.00, is not on its pages");
  }

  @Test
  void theRulesStandWhereTheXmlIsBrokenOrHasADoctype() {
    for (String xml :
        List.of(FACTUR_X.substring(0, 900), "<!DOCTYPE r [<!ENTITY e 'x'>]>" + FACTUR_X)) {
      assertThat(read(xml).usable()).isEqualTo(Reading.of(PRINTED).usable());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Total                 30.00                                              | false
      Subtotal              30.00/Total                 41.00                  | false
      Total                 33.00/Of which VAT           3.00                  | false
      Subtotal              50.00/VAT                    5.00/Total                 55.00 | true
      Total                 70.00                                              | true
      """)
  void warnsWhereLineItemsDoNotLeadToTheTotal(String sums, boolean warns) {
    Reading reading =
        Reading.of(
            "Description          Amount\nPens                  10.00\nInk                   20.00\n"
                + sums.replace('/', '\n'));

    assertThat(reading.rows("amount")).containsExactly("10.00", "20.00");
    assertThat(reading.found().warnings())
        .filteredOn(warning -> warning.contains("2 rows give 30.00"))
        .hasSize(warns ? 1 : 0);
  }

  @Test
  void aCreditNotesTotalIsNegativeInBothSyntaxes() {
    String ubl =
        "<CreditNote><ID>H-7</ID><LegalMonetaryTotal><TaxInclusiveAmount>119</TaxInclusiveAmount></LegalMonetaryTotal></CreditNote>";
    for (String xml :
        List.of(
            ubl, FACTUR_X.replace("<IssueDateTime>", "<TypeCode>381</TypeCode><IssueDateTime>"))) {
      assertThat(read(xml).usable()).containsEntry("total", "-119.00");
    }
  }
}
