package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.batch.Verdict;
import io.restaple.paper.TypedPages;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

  private static String invoice(String number, int page, int of) {
    return page(
        "INVOICE\nHarrow Lane Joinery Ltd, 4 Mill Road, Leeds LS1 4AB\nInvoice number: %s\nDate: 14 March 2026"
            .formatted(number),
        "2 x oak panel, finished and delivered          62.50\n".repeat(5)
            + "Ref%sx%d\n".formatted(number, page),
        "Page %d of %d".formatted(page, of));
  }

  @ParameterizedTest
  @CsvSource({"10, 11, 2", "106, 107, 3"})
  void aHeadThatRepeatsUnderARunningCountIsSurelyNoNewDocument(String one, String other, int of) {
    List<String> texts = new ArrayList<>();
    for (String number : List.of(one, other)) {
      IntStream.rangeClosed(1, of).forEach(page -> texts.add(invoice(number, page, of)));
    }

    Outcome outcome = Batches.propose(new TypedPages(texts), Map.of()).outcome();

    assertThat(outcome.split().documents())
        .extracting(Document::firstPage)
        .containsExactly(1, of + 1);
    assertThat(outcome.confidence()).isGreaterThanOrEqualTo(0.99);
  }

  @Test
  void aPrintRunForTwoPeopleIsNotJoinedUnaskedForItsCount() {
    List<String> texts =
        List.of(
            invoice("10", 1, 2).replace("Invoice number", "Dorcas Achebe\nInvoice number"),
            invoice("10", 2, 2).replace("Invoice number", "Wilfred Vance\nInvoice number"));

    assertThat(Batches.propose(new TypedPages(texts), Map.of()).isSure()).isFalse();
  }

  @Test
  void aRunOfOneBlankFormHasNoPrintedBacks() {
    String front =
        page(
            "Oxcombe Rowing Club\n\nMEMBERSHIP APPLICATION FORM",
            "Name:\n\nAddress:\n\nDate of birth:\n\nBoat wanted:\n",
            "Page 1 of 2");
    String back = page("Rules of the club", PROSE.repeat(12) + "\nSignature:\n", "Page 2 of 2");
    List<String> texts = List.of(letter("Mr Achebe", ""), front, back, front, back, front, back);

    assertThat(Batches.files(Batches.propose(new TypedPages(texts), Map.of())))
        .isEqualTo("[1][2, 3][4, 5][6, 7]");
  }

  private static String memo(String date, String subject, String foot) {
    return page(
        "To: Bruno Halvard\nFrom: Ines Pellow\nDate: %s\nSubject: %s".formatted(date, subject),
        PROSE.repeat(45),
        foot);
  }

  @ParameterizedTest
  @CsvSource({"'Date: ', 'From: '", "'', 'From: '", "'', ''"})
  void aNewMemoHeadStartsADocumentThoughTheOneBeforeSeemsToRunOn(String date, String from) {
    List<String> read =
        Stream.of("4 June 2026", "9 June 2026", "11 June 2026")
            .map(day -> memo(day, "Gutters", "").replace("Date: ", date).replace("From: ", from))
            .toList();

    assertThat(Batches.files(Batches.propose(Batches.scanned(read), Map.of())))
        .isEqualTo("[1][2][3]");
  }

  @Test
  void aMemoThatRepeatsItsHeadOnEveryPageStaysWhole() {
    List<String> read =
        List.of(
            memo("4 June 2026", "Gutters", "Page 1 of 2"),
            memo("4 June 2026", "Gutters", "Page 2 of 2"));

    Proposal proposal = Batches.propose(Batches.scanned(read), Map.of());

    assertThat(Batches.files(proposal)).isEqualTo("[1, 2]");
    assertThat(proposal.isSure()).isTrue();
  }

  @Test
  void aReasonNamesNoTitleForALabelInTheRunningHead() {
    List<Verdict> verdicts =
        Batches.propose(
                new TypedPages(
                    List.of(
                        page("INVOICE\nInvoice No 106", PROSE.repeat(9), ""),
                        page(
                            "                                          INVOICE CONTINUED",
                            PROSE.repeat(9),
                            ""),
                        page(
                            "                                             INVOICE",
                            PROSE.repeat(9),
                            ""))),
                Map.of())
            .outcome()
            .verdicts();

    assertThat(verdicts.get(1).reason()).doesNotContain("has a title");
    assertThat(verdicts.get(2).reason()).contains("has a title (invoice)");
  }
}
