package io.restaple.llm.window;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class TypeNamesTest {
  @ParameterizedTest
  @CsvSource({
    "hotel_invoice, invoice",
    "meeting_minutes, minutes",
    "invoices, invoice",
    "invoice_copy, invoice",
    "employment_agreement, contract",
    "packing_slip, delivery_note",
    "credit_memo, credit_note",
    "certificate_of_insurance, certificate",
    "proof_of_delivery, proof_of_delivery",
    "bill_of_lading, delivery_note",
    "credit_card_statement, bank_statement",
    "water_lab_report, lab_report",
    "rechnung, invoice",
    "truck_weigh_ticket, weigh_ticket",
    "other, document",
    "witness_statement, witness_statement",
    "court_order, court_order",
    "statement_of_votes, report",
    "order_to_vacate, order_to_vacate",
    "invoice_reminder, invoice_reminder",
    "floor_plan, floor_plan",
    "map, map"
  })
  void aNearNameBecomesAKnownTypeAndAnotherStays(String name, String type) {
    Options options = Options.of(Map.of("type_hints", "weigh_ticket"), "test", Path.of(""));

    assertThat(
            new TypeNames(RuleOptions.read(options, OutputSettings.from(options)), List.of())
                .nearest(name))
        .isEqualTo(type);
  }
}
