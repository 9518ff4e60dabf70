package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.paper.TypedPages;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class TypesTest {
  private static final String BODY =
      "\n\n     Wrenfield Works\n     Unit four, Gorse Estate\n     Many thanks indeed";

  private static Outcome outcome(Map<String, String> rules, String... pages) {
    return outcome(Batches.survey(TypedPages.of(pages), false, rules).judge());
  }

  private static Outcome outcome(Judged judged) {
    return new Grouping().group(new Consolidation().consolidate(judged)).outcome();
  }

  private static List<String> types(Outcome outcome) {
    return outcome.split().documents().stream().map(Document::type).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "TAX INVOICE, invoice",
    "CREDIT NOTE, credit_note",
    "PURCHASE ORDER, purchase_order",
    "PACKING SLIP, delivery_note",
    "DELIVERY RECEIPT, proof_of_delivery",
    "REMITTANCE ADVICE, remittance_advice",
    "RECEIPT, receipt",
    "QUOTATION, quote",
    "BANK STATEMENT, bank_statement",
    "ELECTRICITY BILL, utility_bill",
    "EARNINGS STATEMENT, payslip",
    "INCOME TAX RETURN, tax_form",
    "SERVICE AGREEMENT, contract",
    "Dear Ms Ashdown, letter",
    "CLAIM FORM, form",
    "ANNUAL REPORT, report",
    "LABORATORY REPORT, lab_report",
    "MEETING MINUTES, minutes",
    "MEMORANDUM, memo",
    "CERTIDÃO, certificate",
    "PUBLIC NOTICE, notice",
    "POLICY DECLARATIONS, policy",
    "HARVEST SUPPER, document",
    "LIEFERSCHEIN, delivery_note",
    "BULLETIN DE PAIE, payslip",
    "FACTURA RECTIFICATIVA, credit_note",
    "ESTRATTO CONTO, bank_statement",
    "OFFERTE, quote",
    "W A R E N R E C H N U N G, invoice",
    "Wartungsvertrag, contract",
    "NOTA DE ENCOMENDA, purchase_order"
  })
  void aHeadingGivesTheType(String heading, String type) {
    assertThat(types(outcome(Map.of(), "     " + heading + BODY))).containsExactly(type);
  }

  @Test
  void aHintWorksFromItsNameOrItsKeywords() {
    Map<String, String> rules =
        Map.of(
            "type_hints",
            "site_inspection_report",
            "type.weigh_ticket.keywords",
            "tare, gross weight");

    assertThat(types(outcome(rules, "     SITE INSPECTION REPORT" + BODY)))
        .containsExactly("site_inspection_report");
    assertThat(types(outcome(rules, "     Gross weight 12 t\n     Tare 4 t" + BODY)))
        .containsExactly("weigh_ticket");
    assertThat(types(outcome(rules, "     INVOICE" + BODY))).containsExactly("invoice");
  }

  @Test
  void aChangeOfAHintsIdentifierCuts() {
    String text =
        "     the load was checked at the gate and found to be as it was declared by the haulier and\n"
            .repeat(30);
    String[] pages = {
      text + "     Batch code: 7731",
      text,
      text + "     Batch code: 7731",
      text + "     Batch code: 7790"
    };

    assertThat(outcome(Map.of(), pages).split().documents()).hasSize(1);
    assertThat(outcome(Map.of("type.gate_log.identifier", "Batch code"), pages).split().documents())
        .extracting(Document::firstPage)
        .containsExactly(1, 4);
  }

  private static double confidence(String triggers, double cut, Map<String, Double> second) {
    String name =
        second.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
    List<Verdict> verdicts =
        List.of(
            new Verdict(1, true, 1, TypeGuess.of("invoice", 0.5), "first", Verdict.Basis.CERTAIN),
            new Verdict(2, true, cut, new TypeGuess(name, second), "second", Verdict.Basis.LOCAL));
    return outcome(
            new Judged(
                Batches.withRules(Map.of("split_trigger_types", triggers)),
                TypedPages.of("a", "b"),
                verdicts,
                List.of(),
                List.of(),
                ModelUsage.NONE))
        .confidence();
  }

  @Test
  void doubtAboutATriggerLowersTheConfidence() {
    assertThat(confidence("", 1, Map.of("invoice", 0.6, "quote", 0.4))).isEqualTo(1);
    assertThat(confidence("invoice", 1, Map.of("invoice", 0.6, "quote", 0.4))).isEqualTo(0.6);
    assertThat(confidence("invoice", 1, Map.of("invoice", 0.4, "quote", 0.6))).isEqualTo(0.6);
  }

  @Test
  void doubtAboutACutThatChangesNoFileDoesNot() {
    assertThat(confidence("", 0.55, Map.of("quote", 1.0))).isEqualTo(0.55);
    assertThat(confidence("invoice", 0.55, Map.of("quote", 1.0))).isEqualTo(1);
  }

  @Test
  void aTillsStripIsAReceiptEvenIfItSaysInvoice() {
    String strip =
        "Corner Stores\n12 Mill Lane\nTax Invoice\n"
            + "Oat biscuits     1.95\nWhole milk       0.89\n\n".repeat(12)
            + "Total           34.08";

    assertThat(types(outcome(Map.of(), strip))).containsExactly("receipt");
  }

  @Test
  void aPageWithoutAnySignOfATypeIsGivenNone() {
    String welsh =
        "Cynhaliwyd cyfarfod yr wythnos diwethaf yn neuadd y pentref gyda phawb yno\n".repeat(9);

    assertThat(types(outcome(Map.of(), welsh))).containsExactly("document");
  }
}
