package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.Box;
import io.restaple.batch.Field;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.paper.TypedPages;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ~ ends a line, and no expected value means that the field stays unused. */
@Tag("quick")
class FieldRulesTest {
  private static final String STATEMENT = "\nOpening balance  1.00\nClosing balance  1.00";

  private static String value(String text, String field) {
    return Reading.of(text.replace('~', '\n')).usable().get(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Invoice date: 14th of March, 2026|2026-03-14
          Invoice date: Saturday, March 14, 2026|2026-03-14
          Invoice date  14-Mar-26|2026-03-14
          Date: 2026/03/04|2026-03-04
          Rechnungsdatum: 4. März 2026|2026-03-04
          Rechnung Nr. 7 vom 04.03.2026|2026-03-04
          Date de facture  1er février 2026|2026-02-01
          Due date: 9 May 2026~Date: 2 May 2026|2026-05-02
          Due date: 9 May 2026|
          Date: 03/04/2026|
          Date: 03/04/2026~Delivered 25/03/2026|2026-04-03
          Date: 03/04/2026~Delivered 02/25/2026|2026-03-04
          Date: 03/04/2026~Delivered 25/03/2026, ordered 02/25/2026|
          Date: 03/04/2026~Due date: 02/05/2026|2026-04-03
          Date: 31/02/2026|
          Facture~Date: 03/04/2026|2026-04-03
          Salem, OR 97301~Date: 03/04/2026~Total  $5.00|2026-03-04
          Salem, OR 97301~Date: 03/04/2026~VAT  $1.00|
          Facture~Date: 03/04/2026~Total  $5.00|
          Corner Shop~23/11/2026 14:32|2026-11-23
          Receipt~Date paid  July 19, 2026|2026-07-19
          Till 4  19-03-26  9:06|2026-03-19
          Valid until 19 March 2026|
          """)
  void readsDates(String text, String expected) {
    assertThat(value(text, "document_date")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Factura~Nº de factura: A-71~Fecha de factura: 14 de marzo de 2026~Total factura  1.210,00 €
          Fattura~Fattura n. A-71~Data fattura: 14 marzo 2026~Totale da pagare  1.210,00 €
          Factuur~Factuurnummer: A-71~Factuurdatum: 14 maart 2026~Totaal incl. btw  1.210,00 €
          Fatura~Fatura nº A-71~Data de emissão: 14 de março de 2026~Total a pagar  1.210,00 €
          Faktura~Faktura č. A-71~Datum vystavení: 14.03.2026~Celkem  1.210,00 Kč
          Fatura No: A-71~Fatura Tarihi: 14-03-2026~Ödenecek Tutar  1.210,00 TL
          """)
  void readsAnInvoiceInEachFurtherLanguage(String text) {
    assertThat(Reading.of(text.replace('~', '\n')).usable())
        .containsEntry("number", "A-71")
        .containsEntry("document_date", "2026-03-14")
        .containsEntry("total", "1210.00");
  }

  @ParameterizedTest
  @CsvSource({"en-GB,2026-04-03", "en_US,2026-03-04", "de-DE,2026-04-03"})
  void theLocaleSettlesWhatTheDocumentDoesNot(String locale, String expected) {
    assertThat(Reading.of(Map.of("locale", locale), "Date: 03/04/2026").usable())
        .containsEntry("document_date", expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Total: $1,234.56|1234.56
          Gesamtbetrag  1.234,56 €|1234.56
          Total TTC  1 234,56 €|1234.56
          Total  CHF 1'234.50|1234.50
          Total (GBP)  (12.00)|-12.00
          Total  ₹1,23,456|123456.00
          Sub Total  100.00~Tax Total  20.00~Total  120.00|120.00
          Total  100.00~VAT 20%  20.00~Amount due  120.00|120.00
          Total  120.00~Paid  50.00~Balance due  70.00|120.00
          Total  100.00  20.00  120.00|120.00
          Amount due~£45.10|45.10
          Item  Total~Pens  4.00~Ink   6.00|
          Total weight 12.50|
          Total  1.427.80|1427.80
          Total  116,.51|116.51
          Total  $2,978, 666.00|2978666.00
          Net     Grand total~10.00   12.00~20.00   24.00~30.00   36.00|36.00
          Gross total  100.00~Agency commission  15.00|
          Total  Rs. 1,67,570.00|167570.00
          Total  100.00 EUR~Total  3,782.18 TL|100.00
          Total incl. GST  65.72~Rounding  -0.02~Total  65.70|65.70
          GST Summary~SR  75.00  4.50~Total  75.00  4.50|
          Summe  200.00~Steuer  15.00~Alles  215.00|215.00
          Pens  200.00~Ink  15.43~Paper  215.43|
          Total (Inclusive of GST) :  87.45|87.45
          Total amt incl. GST @ 6%  79.50|79.50
          Pens  £2.00  $4.00~Ink   £3.00  $6.00~Total  $10.00|10.00
          Total net  80.00|80.00
          Total net  80.00~VAT  7.77|
          """)
  void readsTotals(String text, String expected) {
    assertThat(value(text, "total")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          INVOICE~Order No: 55~Invoice #: A-17/26|A-17/26
          Invoice 2026-0042|2026-0042
          Invoice No: REF-1001|REF-1001
          Invoice Number    Invoice Date~88213             2 May 2026|88213
          CREDIT NOTE~Invoice No: 17~Credit note no. CN-4|CN-4
          PURCHASE ORDER~P.O. No: 5521|5521
          Delivery Note~Order number: 12~Delivery note number: DN 7731|DN 7731
          INVOICE~12 Alder Row|
          INVOICE~No. 7, Alder Row~No. B-12|B-12
          Facture N° 12 345 678|12 345 678
          Quotation~Quote no: Q-9|Q-9
          Previous Invoice No: 16|
          """)
  void readsADocumentsOwnNumber(String text, String expected) {
    assertThat(value(text, "number")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Statement period: 1 - 31 January 2026|2026-01-01|2026-01-31
          Period  Dec 15 - Jan 14, 2026|2025-12-15|2026-01-14
          January 1-31, 2026|2026-01-01|2026-01-31
          For the period 01/03/2026 through 31/03/2026|2026-03-01|2026-03-31
          Statement period: February 2028|2028-02-01|2028-02-29
          From: 2026-01-01    To: 2026-01-31|2026-01-01|2026-01-31
          Statement date: 31 Jan 2026||2026-01-31
          January 31, 2026    Page 1 of 4||2026-01-31
          """)
  void readsPeriods(String text, String start, String end) {
    assertThat(value(text + STATEMENT, "period_start")).isEqualTo(start);
    assertThat(value(text + STATEMENT, "period_end")).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Sort code 20-45-11  Account no. 6048 1934|1934
          Everyday Saver ending in 0042|0042
          Card number: **** **** **** 7781|7781
          Card number: 4111 1111 1111 1111|1111
          Card number: 4111 1111 1111 1112|
          IBAN: GB82 WEST 1234 5698 7654 32|5432
          IBAN: GB82 WEST 1234 5698 7654 33|
          """)
  void readsAccountsAndChecksTheirSums(String text, String last4) {
    assertThat(value(text + STATEMENT, "account_last4")).isEqualTo(last4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Bank Statement~Tarn Valley Bank|Tarn Valley Bank
          Tarn Valley Bank Statement|Tarn Valley Bank
          Fenwick Building Society - Account Statement|Fenwick Building Society
          Ms Odile Brandreth        Lowmoor~                          Credit Union|Lowmoor Credit Union
          """)
  void tellsTheBankFromTheTitle(String text, String bank) {
    assertThat(value(text + STATEMENT, "bank")).isEqualTo(bank);
  }

  @Test
  void aValueKnowsItsPageAndBox() {
    assertThat(Reading.of("Invoice No: 7", "Total  £9.50").found().fields().get("total"))
        .isEqualTo(new Field("9.50", 2, new Box(0.07f, 2 / 60f, 0.12f, 2.7f / 60), null));
  }

  @Test
  void aValueThatAPoorTextLayerLacksIsLookedForByOcr() {
    Pages layer = TypedPages.of("Invoice No: 7\nTota1 g.5O");
    Page seen = TypedPages.of("Invoice No: 1\nTotal  9.50").whole(1);
    Pages scan =
        new Pages() {
          @Override
          public int count() {
            return 1;
          }

          @Override
          public Page glance(int number) {
            return layer.glance(number);
          }

          @Override
          public Page whole(int number) {
            return layer.whole(number);
          }

          @Override
          public Page afresh(int number) {
            return new Page(
                1, Page.Reading.OCR, 1, 0, seen.lines(), seen.thumbnail(), false, List.of(), null);
          }

          @Override
          public BufferedImage image(int number, int dpi) {
            return layer.image(number, dpi);
          }
        };

    assertThat(Reading.of(Map.of(), scan).usable())
        .containsEntry("number", "7")
        .containsEntry("total", "9.50");
    assertThat(Reading.of(Map.of("fields", "number"), scan).usable()).doesNotContainKey("total");
  }

  @Test
  void aChannelAddsFieldsByLabelOrPattern() {
    Map<String, String> channel =
        Map.of(
            "field.project.label", "Job, Project",
            "field.case_id.pattern", "case (C-\\d+)",
            "field.due.label", "Pay by",
            "field.due.kind", "date",
            "field.slow.pattern", "(.*a){25}x");
    Reading reading =
        Reading.of(
            channel,
            "Project: North Pier\nAbout case C-88.\nPay by  2 May 2026\n" + "a".repeat(60));

    assertThat(reading.usable())
        .containsAllEntriesOf(
            Map.of("project", "North Pier", "case_id", "C-88", "due", "2026-05-02"));
    assertThat(reading.found().fields().get("slow").flag()).contains("too long");
  }

  @ParameterizedTest
  @CsvSource({
    "field.x.pattern,(,is not a regular expression",
    "field.x.kind,date,needs field.x.label",
    "field.source.label,From,cannot name a field 'source'",
    "required_fields,invoice.totl,did you mean 'total'?",
    "locale,english,such as en-GB",
    "exports,excel,'takes [documents, rows, chunks, markdown]'",
    "schema.permit,nowhere.json,cannot be read"
  })
  void mistakesInAChannelAreNamed(String key, String value, String message) {
    assertThatThrownBy(() -> Reading.of(Map.of(key, value), "text")).hasMessageContaining(message);
  }
}
