package io.restaple.command;

import static io.restaple.llm.StandIn.says;
import static io.restaple.llm.StandIn.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.llm.StandIn;
import io.restaple.llm.StandIn.Seen;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Doubts about the order of pages, through the real detector and the model's routes. */
class ModelOrderTest extends ModelRig {
  private static final String ORDER = "order_doubt";

  /** Two invoices of three pages, whose numbers read as given. */
  private Outcome split(int... numbers) {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      texts.add(
          "INVOICE\nInvoice number: %s\n\n".formatted(i < 3 ? "10610" : "20720")
              + "%d x oak panel, finished and delivered          6%d.50\n"
                  .formatted(i + 1, i)
                  .repeat(10 + i)
              + "\n".repeat(43 - i)
              + " ".repeat(44)
              + "Page %d of 3".formatted(numbers[i]));
    }
    return engine
        .request("direct:detect", new OpenBatch(batch(), new TypedPages(texts)), Proposal.class)
        .outcome();
  }

  private void answer(boolean misreading, double confidence) {
    server.answers(
        request ->
            request.schemaName().equals(ORDER)
                ? says(
                    "{\"is_misreading\": %s, \"confidence\": %s}".formatted(misreading, confidence))
                : verdict(request.page() % 3 == 1, "invoice", 0.97));
  }

  private List<Seen> orderRequests() {
    return server.seen().stream().filter(request -> request.schemaName().equals(ORDER)).toList();
  }

  @Test
  void aMisreadingIsClearedAndThePagesGoBack() {
    answer(true, 0.95);
    start();
    Outcome outcome = split(1, 3, 2, 1, 2, 3);

    assertThat(orderRequests())
        .isNotEmpty()
        .allSatisfy(
            request -> {
              assertThat(request.text()).contains("The doubt: page ");
              assertThat(request.images()).hasSizeBetween(2, 3);
            });
    assertThat(outcome.doubts()).isEmpty();
    assertThat(outcome.split().documents())
        .extracting(Document::pages)
        .containsExactly(List.of(1, 2, 3), List.of(4, 5, 6));
    assertThat(outcome.confidence()).isGreaterThan(0.9);
    assertThat(outcome.usage().calls()).isEqualTo(server.seen().size());
  }

  @ParameterizedTest
  @CsvSource({"false, 0.99", "true, 0.7"})
  void otherwiseTheMendingGoesToAPerson(boolean misreading, double confidence) {
    answer(misreading, confidence);
    start();
    Outcome outcome = split(1, 3, 2, 1, 2, 3);

    assertThat(outcome.doubts()).anyMatch(Doubt::isAboutOrder);
    assertThat(outcome.split().documents().get(0).pages()).containsExactly(1, 3, 2);
  }

  @Test
  void whatHungOnAClearedDoubtStaysUnsureIfTheModelThenFails() {
    server.answers(
        request ->
            request.schemaName().equals(ORDER)
                ? says("{\"is_misreading\": true, \"confidence\": 1}")
                : StandIn.error(400, "no"));
    start();

    assertThat(split(1, 3, 2, 1, 2, 3).confidence()).isLessThan(0.8);
  }

  @Test
  void aModelWithoutImagesIsNotAsked() {
    answer(true, 1);
    start("vision=false");

    assertThat(split(1, 3, 2, 1, 2, 3).doubts()).anyMatch(Doubt::isAboutOrder);
    assertThat(orderRequests()).isEmpty();
  }
}
