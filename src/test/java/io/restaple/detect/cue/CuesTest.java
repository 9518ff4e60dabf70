package io.restaple.detect.cue;

import static io.restaple.detect.cue.Typed.PROSE;
import static io.restaple.detect.cue.Typed.gap;
import static io.restaple.detect.cue.Typed.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Thumbnail;
import io.restaple.batch.Word;
import io.restaple.detect.text.Lexicon;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
@net.jqwik.api.Tag("quick")
class CuesTest {
  private static final String FORM =
      "     Oxcombe Rowing Club\n     Membership renewal for the coming season\n     ";

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Invoice No: 70412 > Invoice No: 70413 > DOCUMENT_NUMBER
          Invoice #A-7041 > Invoice #B-9000 > DOCUMENT_NUMBER
          Rechnungsnummer    2026/118 > Rechnungsnummer    2026/240 > DOCUMENT_NUMBER
          N° de commande 55120 > N° de commande 55121 > DOCUMENT_NUMBER
          Account number 4011 8852 > Account number 4011 9906 > ACCOUNT
          Locker No. 5512 > Locker No. 7040 > OTHER_NUMBER
          Period: 1 May to 31 May 2026 > Period: 1 June to 30 June 2026 > PERIOD
          Datum: 12.05.2026 > Datum: 03.06.2026 > DATE
          Name: Tamsin Okoro > Name: Bruno Halvard > PERSON
          """)
  void aLabelledValueIsKeptOrChanged(String one, String other, String cue) {
    Gap same = gap(FORM + one, FORM + one);
    Gap changed = gap(FORM + one, FORM + other);

    assertThat(same.get(Cue.valueOf(cue + "_KEPT"))).isPositive();
    assertThat(same.get(Cue.valueOf(cue + "_CHANGED"))).isZero();
    assertThat(changed.get(Cue.valueOf(cue + "_KEPT"))).isZero();
    assertThat(changed.get(Cue.valueOf(cue + "_CHANGED"))).isEqualTo(1);
    assertThat(changed.get(Cue.FORM_REFILLED)).isGreaterThan(same.get(Cue.FORM_REFILLED));
  }

  @Test
  void anOcrSlipIsNoChangeOrHardlyOne() {
    assertThat(gap("  Invoice No: 70412", "  Invoice No: 7O4l2").get(Cue.DOCUMENT_NUMBER_CHANGED))
        .isZero();
    assertThat(gap("  Invoice No: 73412", "  Invoice No: 78412").get(Cue.DOCUMENT_NUMBER_CHANGED))
        .isLessThan(0.5f);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          LIEFERSCHEIN > TITLE
          41 Tanyard Road > ADDRESS
          80331 Musterstadt > ADDRESS
          Bill to: > ADDRESSEE
          Tel. 5550100 > CONTACT
          Fenwold Ironmongers Ltd > FIRM
          12 May 2026 > DATELINE
          Subject: the roof > MEMO_LABELS
          Geachte heer Visser, > SALUTATION
          Solde précédent 12,00 > OPENING_BALANCE
          Balance brought forward > CONTINUED
          7. Repairs > LATER_ITEM
          1. Parties > FIRST_ITEM
          Terms and Conditions > ANNEX_HEADING
          Description    Quantity    Amount > STARTS_WITH_TABLE
          times, and shall not cut down any of the trees > STARTS_MID_SENTENCE
          """)
  void aHeadShowsItsTrait(String line, Trait trait) {
    assertThat(page(PROSE.repeat(30)).trait(trait)).isZero();
    assertThat(page("     " + line + "\n" + PROSE.repeat(30)).trait(trait)).isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "Total due 912.00, TOTAL",
    "Yours sincerely, CLOSING",
    "Firma del cliente, CLOSING",
    "Neuer Kontostand, CLOSING_BALANCE",
    "Suma y sigue, TO_BE_CONTINUED"
  })
  void anEndingShowsItsTrait(String line, Trait trait) {
    assertThat(page(PROSE.repeat(30)).trait(trait)).isZero();
    assertThat(page(PROSE.repeat(30) + "     " + line).trait(trait)).isPositive();
  }

  @Test
  void aSentenceRunsOffThePageUnlessItEnds() {
    assertThat(page(PROSE.repeat(30)).trait(Trait.ENDS_MID_SENTENCE)).isEqualTo(1);
    assertThat(page(PROSE.repeat(30) + "     times.").trait(Trait.ENDS_MID_SENTENCE)).isZero();
  }

  @Test
  void numberedItemsCountOn() {
    String before = PROSE + "     6. Garden\n" + PROSE;

    assertThat(gap(before, "     7. Repairs\n" + PROSE).get(Cue.ITEMS_COUNT_ON)).isEqualTo(1);
    assertThat(gap(before, "     2. Repairs\n" + PROSE).get(Cue.ITEMS_COUNT_ON)).isZero();
  }

  @Test
  void aTableRunsOnInTheSameColumns() {
    String table = "     Brass hinge                    2              14.00\n".repeat(30);

    assertThat(gap(table, table).get(Cue.COLUMNS_RUN_ON)).isGreaterThan(0.9f);
    assertThat(gap(table, ("     " + PROSE).repeat(30)).get(Cue.COLUMNS_RUN_ON)).isLessThan(0.3f);
  }

  @Test
  void aFooterRepeats() {
    String footed = Typed.withFoot("Fenwold Ironmongers, registered in Oxcombe");

    assertThat(gap(footed, footed).get(Cue.FOOT_IN_PLACE)).isGreaterThan(0.7f);
    assertThat(gap(footed, Typed.withFoot("Larkmoor Savings Bank")).get(Cue.FOOT_IN_PLACE))
        .isZero();
  }

  @Test
  void aPageIsComparedWithTheOtherFirstPages() {
    Evidence evidence = new Evidence(Typed.pages(FORM, PROSE.repeat(9), FORM, PROSE.repeat(9)));
    evidence.addContext(new double[] {1, 0, 0.5, 0.5});

    assertThat(evidence.gap(2).get(Cue.TWINS_START)).isPositive();
    assertThat(evidence.gap(3).get(Cue.TWINS_START)).isNegative();
  }

  @Property(seed = "21", tries = 300)
  void anyWordsInAnyPlacesGiveCuesWithinRange(@ForAll long seed) {
    Random random = new Random(seed);
    Evidence evidence = new Evidence(List.of(junk(1, random), junk(2, random), junk(3, random)));
    evidence.addContext(new double[] {1, 0.5, 0.5});

    for (float value : evidence.gap(2).values()) {
      assertThat(value).isBetween(-1.001f, 1.001f);
    }
  }

  private static PageSummary junk(int number, Random random) {
    String[] pool =
        "Page,of,1,2/3,No.,#,Invoice,Name:,Date,12.05.2026,9.50,-,|,é,漢,\u00a0,$,99999999999,Total,.5,٣"
            .split(",");
    List<Line> lines = new ArrayList<>();
    for (int left = random.nextInt(12); left > 0; left--) {
      float x = random.nextInt(6) / 5f;
      float y = random.nextInt(11) / 10f;
      Box box =
          new Box(
              x,
              y,
              Math.min(1, x + random.nextInt(4) / 4f),
              Math.min(1, y + random.nextInt(3) / 50f));
      List<Word> words = new ArrayList<>();
      for (int count = random.nextInt(5); count > 0; count--) {
        words.add(new Word(pool[random.nextInt(pool.length)], box, random.nextFloat()));
      }
      lines.add(new Line(box, words));
    }
    Page page =
        new Page(
            number,
            Page.Reading.GLANCE,
            0.1f + random.nextInt(4),
            0,
            lines,
            Thumbnail.EMPTY,
            false,
            List.of(),
            null);
    return new PageSummary(page, Lexicon.builtIn());
  }
}
