package io.restaple.detect;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Doubt;
import io.restaple.batch.PageOrder;
import io.restaple.batch.Pages;
import io.restaple.batch.Proposal;
import io.restaple.paper.TypedPages;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Backs, payment slips and enclosures, which look like first pages and may be none. */
class BelongingTest {
  private static final String PROSE =
      "the gutters on the north side must be replaced before the winter comes and the work starts\n";
  private static final Map<String, String> TWO_SIDED = Map.of("two_sided", "true");
  private static final Map<String, String> SEPARATE = Map.of("enclosures", "separate");

  private static String invoice(String firm, String number) {
    return "%s\n4 Teasel Row, Harnwick HW1 2AB\n\nINVOICE\n\nInvoice number: %s\nDate: 14 March 2026\n\n"
            .formatted(firm, number)
        + "Description                    Amount\nRepair of the garden gate      312.00\n\n        Total      312.00\n";
  }

  private static String slip(String payee) {
    return "\n".repeat(37)
        + """
        Empfangsschein                  Zahlteil
        Konto / Zahlbar an                            Konto / Zahlbar an
        CH93 0076 2011 6238 5295 7                    CH93 0076 2011 6238 5295 7
        %1$s                            %1$s
        Erlenweg 4                                    Erlenweg 4
        8000 Zürich                                   8000 Zürich

        Währung   Betrag                Währung   Betrag
        CHF       312.00                CHF       312.00
                  Annahmestelle
        """
            .formatted(payee);
  }

  private static String letter(String to, String note) {
    return "Pellow and Daughters\n2 Quay Street, Saltby SB1 3AA\n\n3 June 2026\n\n%s\n9 Orchard Way\nSaltby SB4 6HT\n\nDear %s,\n\n"
            .formatted(to, to)
        + PROSE.repeat(8)
        + "\nYours sincerely,\nInes Pellow\n\n"
        + note;
  }

  private static Proposal split(Map<String, String> rules, String... pages) {
    return Batches.propose(TypedPages.of(pages), rules);
  }

  private static String files(Map<String, String> rules, String... pages) {
    return Batches.files(split(rules, pages));
  }

  @Test
  void noDocumentStartsOnABackInAnyWayOfFeeding() {
    List<String> kinds =
        List.of(
            invoice("Amsler Holzbau AG", "A-101"), letter("Mr Achebe", ""), PROSE.repeat(9), "");
    Random random = new Random(22);
    for (int round = 0; round < 60; round++) {
      int count = 2 + 2 * random.nextInt(5);
      List<String> texts = random.ints(count, 0, kinds.size()).mapToObj(kinds::get).toList();
      PageOrder order = PageOrder.values()[round % 3];
      Map<String, String> rules =
          Map.of(
              "two_sided",
              "true",
              "check_page_order",
              "false",
              "page_order",
              order.name().toLowerCase(Locale.ROOT));
      Pages pages = new TypedPages(texts);
      List<Integer> read = order.arrange(pages.numbers());

      assertThat(Batches.propose(pages, rules).outcome().split().documents())
          .as("round %d", round)
          .allMatch(document -> read.indexOf(document.opening()) % 2 == 0);
    }
  }

  @Test
  void aBackIsCertainUnlessItIsSurelyAFirstPage() {
    String a = invoice("Amsler Holzbau AG", "A-101");
    String b = invoice("Birchler Sanitär AG", "77310");
    Proposal plain = split(TWO_SIDED, a, PROSE.repeat(9), b, "");
    Proposal odd = split(TWO_SIDED, a, letter("Mr Achebe", ""), b);

    assertThat(Batches.files(plain)).isEqualTo("[1, 2][3, 4]");
    assertThat(plain.outcome().verdicts().get(1).confidence()).isEqualTo(1);
    assertThat(plain.outcome().doubts()).isEmpty();
    assertThat(Batches.files(odd)).isEqualTo("[1, 2][3]");
    assertThat(odd.outcome().doubts()).extracting(Doubt::pages).containsExactly(List.of(2));
  }

  @Test
  void onlyAWholeBlankSheetSeparatesTwoSidedPages() {
    Map<String, String> rules = Map.of("two_sided", "true", "blank_separators", "true");
    String text = PROSE.repeat(9);

    assertThat(files(rules, text, "", text, "", "", "", text, "")).isEqualTo("[1, 2, 3, 4][7, 8]");
  }

  @Test
  void aPaymentSlipOnItsOwnPageStaysWithItsInvoice() {
    Proposal proposal =
        split(
            Map.of(),
            invoice("Amsler Holzbau AG", "A-101"),
            slip("Amsler Holzbau AG"),
            invoice("Birchler Sanitär AG", "77310"),
            slip("Birchler Sanitär AG"));

    assertThat(Batches.files(proposal)).isEqualTo("[1, 2][3, 4]");
    assertThat(proposal.isSure()).isTrue();
  }

  @Test
  void aSlipForAnotherPayeeIsAskedAbout() {
    Proposal proposal =
        split(
            Map.of(),
            invoice("Amsler Holzbau AG", "A-101"),
            slip("Birchler Sanitär AG"),
            invoice("Birchler Sanitär AG", "77310"));

    assertThat(proposal.outcome().verdicts().get(1).confidence()).isLessThan(0.8);
  }

  @Test
  void anInvoiceWithASlipAtItsFootIsAFirstPage() {
    String both = invoice("Amsler Holzbau AG", "A-102") + slip("Amsler Holzbau AG").substring(12);

    assertThat(files(Map.of(), invoice("Amsler Holzbau AG", "A-101"), both)).isEqualTo("[1][2]");
  }

  @Test
  void anEnclosureThatTheLetterNamesIsKeptOrSeparated() {
    String[] pages = {
      letter("Mr Achebe", "Enclosure: our invoice"),
      invoice("Amsler Holzbau AG", "A-101"),
      letter("Mrs Vance", "")
    };

    assertThat(files(Map.of(), pages)).isEqualTo("[1, 2][3]");
    assertThat(split(Map.of(), pages).isSure()).isFalse();
    assertThat(files(SEPARATE, pages)).isEqualTo("[1][2][3]");
    assertThat(files(Map.of("split_trigger_types", "invoice"), pages)).isEqualTo("[1][2, 3]");
  }

  @Test
  void aPaperThatTheLetterDoesNotNameIsNoEnclosure() {
    assertThat(
            files(
                Map.of(),
                letter("Mr Achebe", "Enclosure: site plan"),
                invoice("Amsler Holzbau AG", "A-101")))
        .isEqualTo("[1][2]");
  }

  @Test
  void aHeadingStartsEachEnclosureOnce() {
    String one = "Enclosure 1\n\n" + PROSE.repeat(30);
    String[] pages = {
      letter("Mr Achebe", "Enclosures (2)"),
      one,
      one.replace("gutters", "tiles"),
      "Enclosure 2\n\n" + PROSE.repeat(9)
    };

    assertThat(files(Map.of(), pages)).isEqualTo("[1, 2, 3, 4]");
    assertThat(files(SEPARATE, pages)).isEqualTo("[1][2, 3][4]");
  }
}
