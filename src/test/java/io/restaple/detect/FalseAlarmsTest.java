package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Good stacks that look odd in one place. */
class FalseAlarmsTest {
  private static final String PROSE =
      "the gutters on the north side must be replaced before the winter comes and the work starts\n";

  private static String page(String head, String body, String foot) {
    String text = head + "\n\n" + body;
    return text + "\n".repeat(56 - (int) text.lines().count()) + " ".repeat(44) + foot;
  }

  private static List<String> labReport(String... samples) {
    List<String> pages = new ArrayList<>();
    for (int i = 0; i < samples.length; i++) {
      pages.add(
          page(
              "Marlow Water Testing          Sample ID: " + samples[i],
              i == 0
                  ? "LABORATORY REPORT\nClient: Orchard Row Dairy\nReceived: 3 March 2026\n"
                  : ("Analyte 20" + i + "      0.134 mg/l      Pass\n").repeat(12),
              "Page %d of %d".formatted(i + 1, samples.length)));
    }
    return pages;
  }

  private static String letter(String to, String foot) {
    return page(
        "Pellow and Daughters\n2 Quay Street, Saltby SB1 3AA\n\n3 June 2026\n\n%s\n9 Orchard Way\nSaltby SB4 6HT\n\nDear %s,"
            .formatted(to, to),
        PROSE.repeat(8) + "\nYours sincerely,\nInes Pellow\n",
        foot);
  }

  @Test
  void misreadSampleNumbersNeitherMoveNorCutAnUnbrokenCount() {
    List<String> read = labReport("AR-24270", "AR-24270", "AR-94210", "AR-24270");
    read.addAll(labReport("CU-48422", "CU-43427", "CU-48422", "CU-48422"));

    for (Pages pages : List.of(Batches.scanned(read), new TypedPages(read))) {
      Proposal proposal = Batches.propose(pages, Map.of());

      assertThat(Batches.files(proposal)).isEqualTo("[1, 2, 3, 4][5, 6, 7, 8]");
      assertThat(proposal.outcome().doubts()).isEmpty();
    }
  }

  @Test
  void aLoneNumberOnAScannedLetterIsAQuestionAndNoAlarm() {
    Proposal proposal =
        Batches.propose(
            Batches.scanned(
                List.of(letter("Mr Achebe", "Page 1 of 1"), letter("Mrs Vance", "Page 3"))),
            Map.of());

    assertThat(proposal.outcome().doubts()).isEmpty();
    assertThat(proposal.outcome().verdicts().get(1).reason()).doesNotContain("missing");
    assertThat(proposal.isSure()).isFalse();
  }

  @Test
  void theStartOfOneDocumentAndTheEndOfAnotherAreNotJoinedUnasked() {
    List<String> read = labReport("AR-24270", "AR-24270", "CU-48422", "CU-48422");

    assertThat(Batches.propose(Batches.scanned(read), Map.of()).isSure()).isFalse();
  }
}
