package io.restaple.web;

import static io.restaple.web.Office.corrected;
import static io.restaple.web.Office.document;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.paper.Post;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RememberedFieldsTest extends Served {
  private static final String QUARRY = "Stanmoor Quarry Company Ltd";

  private static byte[] docket(int number, int rows) {
    return Post.of(Post.docket(QUARRY, "INVOICE", number, rows));
  }

  private static Document first(Office office, byte[] pdf) {
    return office.split(pdf).split().documents().get(0);
  }

  @Test
  void theIssuerIsSpelledAsTheReviewerDidButNotForAnotherFirmOnTheSameForm() {
    Office office = Office.open(service, "issuers", "filename_template={issuer}.pdf");
    office.approve(
        office.send(docket(1, 2)),
        corrected("invoice", "issuer", Map.of("value", "SQC (north yard)")));

    String job = office.send(docket(3, 3));

    assertThat(api.read(job).at("/output_paths/0").asText()).contains("sqc-north-yard");
    assertThat(
            first(office, Post.of(Post.docket("Blackfen Aggregates Ltd", "INVOICE", 3, 3)))
                .extraction()
                .fields()
                .get("issuer")
                .value())
        .isEqualTo("Blackfen Aggregates Ltd");
  }

  @Test
  void aNewNameForATypeOutweighsEarlierApprovalsButNotAnotherTitle() {
    Office office = Office.open(service, "types");
    for (int number = 1; number <= 4; number++) {
      office.approve(office.send(docket(number, 2)), document("invoice", 0));
    }

    office.approve(office.send(docket(5, 4)), document("gravel_bill", 0));

    assertThat(first(office, docket(6, 2)).type()).isEqualTo("gravel_bill");
    assertThat(first(office, Post.of(Post.docket(QUARRY, "CREDIT NOTE", 7, 2))).type())
        .isEqualTo("credit_note");
  }

  @Test
  void aClickedValueIsReadBehindItsLabelNextTimeWhereverThatHasMoved() {
    Office office = Office.open(service, "clicked", "required_fields=number");
    String job = office.send(docket(10, 2));
    assertThat(api.read(job).get("status").asText()).isEqualTo("review");
    JsonNode word =
        api.read(job + "/pages/0/words")
            .get("words")
            .valueStream()
            .filter(each -> each.get("text").asText().equals("WB/10"))
            .findFirst()
            .orElseThrow();
    office.approve(
        job,
        corrected(
            "invoice",
            "number",
            Map.of("value", "WB/10", "page_index", 0, "box", word.get("box"))));

    String next = office.send(docket(11, 9));

    assertThat(api.read(next).get("status").asText()).isEqualTo("auto_split");
    assertThat(
            office
                .outcomeOf(next)
                .split()
                .documents()
                .get(0)
                .extraction()
                .fields()
                .get("number")
                .value())
        .isEqualTo("WB/11");
  }

  @Test
  void aTypedValueThatStoodInTwoPlacesIsFlaggedWhenTheyDiffer() {
    Office office = Office.open(service, "typed", "required_fields=number");
    office.approve(
        office.send(docket(10, 2)), corrected("invoice", "number", Map.of("value", "WB/10")));

    assertThat(first(office, docket(12, 3)).extraction().fields().get("number"))
        .extracting(Field::value, Field::flag)
        .containsExactly("WB/12", null);
    assertThat(first(office, docket(13, 3)).extraction().fields().get("number").flag())
        .contains("several places");
  }
}
