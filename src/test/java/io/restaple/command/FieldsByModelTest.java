package io.restaple.command;

import static io.restaple.llm.StandIn.error;
import static io.restaple.llm.StandIn.says;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.Document;
import io.restaple.batch.Extraction;
import io.restaple.batch.Field;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.config.Shape;
import io.restaple.llm.StandIn.Script;
import io.restaple.llm.StandIn.Seen;
import io.restaple.paper.TypedPages;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldsByModelTest extends ModelRig {
  private static final Pages INVOICE =
      TypedPages.of(
          """
          Quillon Design Studio
          Invoice No: Q-17       Date: 14 March 2026
          Pay to GB82 WEST 1234 5698 7654 33
          Description      Amount
          Sketches         1,200.00
          Sketches         1,200.00
          You owe us €2,400.00
          """);

  private Proposal extract(Pages pages, Extraction before, boolean reviewed) {
    Document document = new Document(1, pages.count(), "letter", 1, 1, "", before);
    Split split = new Split(pages.count(), List.of(document), List.of());
    Outcome outcome =
        new Outcome(split, 1, List.of(), List.of(), ModelUsage.NONE, Map.of(), reviewed);
    return engine.request("direct:extract", new Proposal(batch(), pages, outcome), Proposal.class);
  }

  private Extraction extract(Pages pages, String type, Script fillIn) {
    server.answers(
        r ->
            r.schemaName().equals("document_class")
                ? says("{\"document_type\": \"" + type + "\"}")
                : fillIn.answer(r));
    start("cache_megabytes=0");
    channel.putIfAbsent("fields", "all");
    return found(extract(pages, Extraction.NONE, false));
  }

  private static Extraction found(Proposal proposal) {
    return proposal.outcome().split().documents().get(0).extraction();
  }

  @Test
  void classifiesThenExtractsAndFindsEachValueOnItsPage() {
    Extraction found =
        extract(
            INVOICE,
            "invoice",
            request ->
                says(
                    """
                    {"number": "Q-1", "document_date": "2026-03-14", "due_date": "2026-02-30",
                     "total": 2400, "currency": "EUR", "customer": "Nobody Ltd", "tax": null,
                     "iban": "GB82WEST12345698765433", "extra": "x",
                     "rows": [{"description": "Description"}, {"description": "Sketches", "amount": 1200},
                              {"description": "Sketches", "amount": 1200}]}"""));

    assertThat(server.seen())
        .extracting(Seen::schemaName)
        .containsExactly("document_class", "invoice");
    assertThat(server.seen().get(1).text()).contains("Description | Amount\nSketches | 1,200.00");
    Map<String, Field> fields = found.fields();
    assertThat(fields).doesNotContainKeys("tax", "extra");
    assertThat(fields.get("total").value()).isEqualTo("2400.00");
    assertThat(fields.get("total").box())
        .isEqualTo(INVOICE.whole(1).lines().get(10).words().get(3).box());
    assertThat(fields.get("currency").usable()).isTrue();
    assertThat(fields.get("number").value())
        .as("the rule's, as Q-1 is not printed")
        .isEqualTo("Q-17");
    assertThat(fields.get("customer").flag()).contains("not found");
    assertThat(fields.get("due_date").flag()).isEqualTo("no such date");
    assertThat(fields.get("iban").flag()).contains("checksum");
    assertThat(found.rows()).hasSize(2);
    assertThat(found.rows().get(1).get("amount").box().top())
        .isGreaterThan(found.rows().get(0).get("amount").box().top());
  }

  @Test
  void stitchesAStatementThatTakesSeveralCallsAndChecksItsBalance() {
    Pages pages = TypedPages.of("Start 100.00\nRent  40.00", "Tea  5.00", "Pay  20.00\nEnd 95.00");
    Extraction found =
        extract(
            pages,
            "bank_statement",
            request ->
                says(
                    request.page() == 1
                        ? "{opening_balance: 100, rows: [{amount: -40}, {amount: -5}]}"
                        : "{closing_balance: 95, rows: [{description: 'Brought forward'}, {amount: 20}]}"));

    assertThat(found.rows()).extracting(row -> row.get("amount").page()).containsExactly(1, 2, 3);
    assertThat(found.warnings()).singleElement().asString().contains("give 75.00", "is 95.00");
  }

  @Test
  void aChannelAddsItsOwnSchema() throws IOException {
    Files.writeString(
        home.resolve("permit.json"),
        "{\"description\": \"A parking permit\", \"properties\": {\"plate\": {\"type\": \"string\"}}}");
    channel.put("schema.permit", "permit.json");
    channel.put("filename_template", "{plate}-{net_pay}.pdf");
    Extraction found =
        extract(TypedPages.of("Car KX 12 ABC"), "permit", r -> says("{plate: 'KX12ABC'}"));

    assertThat(server.seen().get(0).system())
        .contains(
            "permit: A parking permit", "invoice:", "bank_statement:", "utility_bill:", "payslip:");
    assertThat(found.fields().get("plate").usable()).isTrue();
  }

  @Test
  void aSchemaMayNestAndHoldSeveralArrays() throws IOException {
    Files.writeString(
        home.resolve("bill.json"),
        """
        {"$defs": {"party": {"properties": {"name": {"type": "string"}}}},
         "properties": {
          "supplier": {"anyOf": [{"$ref": "#/$defs/party"}, {"type": "null"}]},
          "items": {"items": {"properties": {"amount": {"type": "number"}, "tags": {"items": {"type": "string"}}}}},
          "payments": {"items": {"properties": {"amount": {"type": "number"}}}}}}""");
    channel.put("schema.bill", "bill.json");
    channel.put("filename_template", "{supplier_name}.pdf");
    Extraction found =
        extract(
            INVOICE,
            "bill",
            r ->
                says(
                    """
        {supplier: {name: 'Quillon Design Studio'}, payments: [{amount: 2400}],
         items: [{amount: 1200, tags: ['Sketches']}, {amount: 1200}]}"""));

    assertThat(
            server
                .seen()
                .get(1)
                .body()
                .at("/response_format/json_schema/schema/properties/supplier/required/0")
                .asText())
        .isEqualTo("name");
    assertThat(found.fields().get("supplier_name").usable()).isTrue();
    assertThat(found.rows())
        .map(
            row ->
                row.values().stream()
                    .filter(Field::usable)
                    .map(Field::value)
                    .collect(Collectors.joining(" ")))
        .containsExactly("1200.00", "1200.00", "Sketches items_tags", "2400.00 payments");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"a": {"$ref": "#"}}                                | refers to itself
      {"a": {"$ref": "other.json"}}                       | refers to none in the same file
      {"a": {"type": "object"}}                           | has no "properties"
      {"a_b": {}, "a": {"properties": {"b": {}}}}         | two values would be called 'a_b'
      """)
  void aSchemaThatCannotBeLaidFlatIsRefused(String properties, String why) {
    assertThatThrownBy(() -> Shape.parse("{\"properties\": " + properties + "}"))
        .hasMessageContaining(why);
  }

  @Test
  void inAnOutageTheRulesStandAndTheJobSaysSo() {
    server.answers(request -> error(503, "down"));
    start("max_retries=0");
    channel.put("fields", "number");
    Proposal proposal = extract(INVOICE, Extraction.NONE, false);

    assertThat(found(proposal).fields().get("number").value()).isEqualTo("Q-17");
    assertThat(proposal.outcome().usage().fallback()).contains("503");
  }

  @Test
  void anApprovalKeepsCorrectionsAndReadsAgainOnlyWhatChanged() {
    Extraction seen = extract(INVOICE, "invoice", request -> says("{total: 2400}"));
    Extraction corrected =
        seen.withCorrections(
            Map.of(
                "number", typed("Q-71"), "issuer", typed(""), "account_number", typed("55 1934")));

    Map<String, Field> kept = found(extract(INVOICE, corrected, true)).fields();
    assertThat(server.seen()).hasSize(2);
    assertThat(kept.get("total").value()).isEqualTo("2400.00");
    assertThat(kept.get("account_last4").value()).isEqualTo("1934");

    Pages longer = TypedPages.of("Harbrook Ltd\nInvoice No: Z-9", "Date: 2 May 2026");
    Map<String, Field> again = found(extract(longer, corrected, true)).fields();
    assertThat(again.get("document_date").value()).isEqualTo("2026-05-02");
    assertThat(again.get("number").value()).isEqualTo("Q-71");
    assertThat(again.get("issuer").usable()).isFalse();
  }

  @Test
  void aChannelWithoutFieldsPaysNothing() {
    start();
    Pages glancesOnly =
        (Pages)
            Proxy.newProxyInstance(
                Pages.class.getClassLoader(),
                new Class<?>[] {Pages.class},
                (proxy, method, arguments) -> {
                  assertThat(method.getName()).isNotIn("whole", "afresh", "image");
                  return method.invoke(INVOICE, arguments);
                });
    Proposal proposal = extract(glancesOnly, Extraction.NONE, false);

    assertThat(found(proposal).fields()).isEmpty();
    assertThat(server.seen()).isEmpty();
  }

  private static Field typed(String value) {
    return new Field(value, null, null, null);
  }
}
