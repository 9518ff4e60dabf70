package io.restaple.detect.cue;

import static io.restaple.detect.cue.Typed.gap;
import static io.restaple.detect.cue.Typed.withFoot;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("quick")
class NumberingTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          Page 2 of 3 > 2 of 3
          PAGE: 002/003 > 2 of 3
          Seite 2 von 3 > 2 of 3
          Blatt 2 > page 2
          Page 2 sur 3 > 2 of 3
          Página 2 de 3 > 2 of 3
          Pag. 2 di 3 > 2 of 3
          Bladzijde 2 van 3 > 2 of 3
          Folha 2 de 3 > 2 of 3
          2 of 3 > 2 of 3
          2/3 > 2 of 3
          - 2 - > page 2
          2 > page 2
          2 | Page > page 2
          Page Two > page 2
          Page      2     of     3 > 2 of 3
          Printed 12/05/2026 Page 12 of 140 > 12 of 140
          Page l of 3 > 1 of 3
          Page | 0f 3 > 1 of 3
          Paqe2of3 > 2 of 3
          """)
  void readsTheUsualSpellingsAndSlips(String printed, String meant) {
    assertThat(Typed.page(withFoot(printed)).numbers()).first().hasToString(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "continued on page 2",
        "see page 4",
        "12/05/2026",
        "Total 2.50",
        "Pages",
        "Paget",
        "paper, lot 26"
      })
  void takesNoReferenceDateOrAmountForANumber(String printed) {
    assertThat(new Numbering(Typed.pages(withFoot(""), withFoot(printed))).of(1)).isNull();
  }

  @Test
  void readsANumberUnderItsLabel() {
    assertThat(
            Typed.page("     Date         Page\n     12/05/26     2 of 3\n" + Typed.PROSE.repeat(9))
                .numbers())
        .first()
        .hasToString("2 of 3");
  }

  @Test
  void aFaxLineIsNoNumberOfTheDocument() {
    assertThat(
            Typed.page("  12/05/2026 09:41  FAX 5550100     P.007/020\n" + Typed.PROSE.repeat(9))
                .numbers())
        .isEmpty();
  }

  @Test
  void aRunningHeadIsNoFaxLine() {
    String head = "  Statement from 1 May to 31 May 2026     Page 2 of 3\n";

    assertThat(Typed.page(head + Typed.PROSE.repeat(9)).numbers()).first().hasToString("2 of 3");
  }

  @Test
  void aCountSpeaksForThePagesAfterIt() {
    assertThat(gap(withFoot("Page 2 of 3"), withFoot("")).get(Cue.INSIDE_BY_EARLIER_COUNT))
        .isPositive();
    Gap after = gap(withFoot(""), withFoot("Page 2 of 3"), withFoot(""), withFoot(""));
    assertThat(after.get(Cue.AFTER_EARLIER_COUNT)).isGreaterThan(0.8f);
    assertThat(after.get(Cue.INSIDE_BY_EARLIER_COUNT)).isZero();
  }

  @Test
  void bareNumbersEarnTrustByCountingOn() {
    assertThat(gap(withFoot(""), withFoot("2")).get(Cue.NUMBERED_LATER)).isLessThan(0.5f);
    assertThat(gap(withFoot("1"), withFoot("2"), withFoot("3")).get(Cue.NUMBERED_LATER))
        .isGreaterThan(0.9f);
  }

  @Test
  void aBlankBackMayBeCountedOrNot() {
    assertThat(gap(withFoot("Page 1 of 4"), "", withFoot("Page 3 of 4")).get(Cue.NUMBER_FOLLOWS))
        .isGreaterThan(0.9f);
    assertThat(gap(withFoot("Page 1 of 4"), "", withFoot("Page 2 of 4")).get(Cue.NUMBER_FOLLOWS))
        .isGreaterThan(0.9f);
    assertThat(gap(withFoot("Page 1 of 4"), withFoot("Page 3 of 4")).get(Cue.NUMBER_FOLLOWS))
        .isZero();
  }
}
