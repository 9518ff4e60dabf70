package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.extract.text.Amounts;
import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.LongRange;

@Tag("quick")
class TablesTest {
  private static final String HEAD =
      """
      Tarn Valley Bank
      Period: 15 December 2025 to 14 January 2026
      """;

  @Example
  void stitchesPagesAndDropsHeadingsAndCarriedSums() {
    Reading reading =
        Reading.of(
            HEAD
                + """
                Date     Details                   Paid out   Paid in   Balance
                15 Dec   Opening balance                                 100.00
                30 Dec   Card payment
                         Total Fitness                30.00
                         Refund                                  5.00     75.00
                         Balance carried forward                          75.00
                """,
            HEAD
                + """
                Date     Details                   Paid out   Paid in   Balance
                         Balance brought forward                          75.00
                02 Jan   Total Fitness                95.00               20.00 OD
                """,
            """
            03 Jan   Wages                                1,000.00    980.00
                     Closing balance                                  980.00
            """);

    assertThat(reading.rows("date", "description", "amount"))
        .containsExactly(
            "2025-12-30|Card payment Total Fitness|-30.00",
            "2025-12-30|Refund|5.00",
            "2026-01-02|Total Fitness|-95.00",
            "2026-01-03|Wages|1000.00");
    assertThat(reading.found().warnings()).isEmpty();
  }

  @Example
  void lineItemsEndWhereTheSumsBegin() {
    Reading reading =
        Reading.of(
            """
            Description            Qty    Unit price    Amount
            Oak shelf               2        40.00       80.00
            waxed
            Fitting                                      15.00
                          Goods                          95.00
            VAT at 20%                       95.00       19.00
            """);

    assertThat(reading.rows("description", "quantity", "amount"))
        .containsExactly("Oak shelf waxed|2|80.00", "Fitting||15.00");
  }

  @Example
  void purchasesRaiseACardsBalance() {
    Reading reading =
        Reading.of(
            HEAD
                + """
                Previous balance  200.00      New balance  45.00
                Date    Description       Amount
                20/12   Payment           200.00 CR
                04/01   Alder Books        45.00
                """);

    assertThat(reading.rows("date", "amount"))
        .containsExactly("2025-12-20|-200.00", "2026-01-04|45.00");
    assertThat(reading.found().warnings()).isEmpty();
  }

  @Example
  void readsAStatementWithoutHeadings() {
    Reading reading =
        Reading.of(
            HEAD + "Opening balance: 50.00\n2026-01-02 Tea 4.00 46.00\nClosing balance: 40.00");

    assertThat(reading.rows("description", "amount", "balance")).containsExactly("Tea|-4.00|46.00");
    assertThat(reading.found().warnings())
        .containsExactly(
            "likely a missing page: the opening balance and 1 rows give 46.00, but the closing balance is 40.00");
  }

  @Example
  void reportsGapsInPrintedNumbering() {
    assertThat(Reading.of("Page 1 of 3", "terms", "Page 3 of 3").found().warnings()).isEmpty();
    assertThat(Reading.of("FAX 10:41 page 7/20", "FAX 10:42 page 8/20").found().warnings())
        .isEmpty();
    assertThat(Reading.of("Page 1 of 4", "", "Page 3 of 4").found().warnings())
        .containsExactly(
            "likely a missing page: the printed numbering goes from 1 to 3 on page 3",
            "likely a missing page: the printed numbering ends at 3 of 4");
    assertThat(Reading.of("Seite 2 von 2").found().warnings())
        .singleElement()
        .asString()
        .contains("starts at 2");
  }

  @Property(seed = "7", tries = 200)
  void anAmountSurvivesItsUsualSpellings(
      @ForAll @LongRange(min = -99_999_999_999L, max = 99_999_999_999L) long cents) {
    BigDecimal amount = BigDecimal.valueOf(cents, 2);
    for (Locale locale : List.of(Locale.US, Locale.GERMANY, Locale.FRANCE)) {
      String printed = NumberFormat.getCurrencyInstance(locale).format(amount);
      assertThat(Reading.of("Total  " + printed).usable())
          .as(printed)
          .containsEntry("total", Amounts.plain(amount));
    }
  }

  @Property(seed = "7", tries = 300)
  void anyJumbleOfLabelsAndValuesIsReadWithoutFailing(@ForAll long seed) {
    List<String> pieces =
        List.of(
            "Invoice|No|#|:|Total|Date|Description|Amount|Balance|Opening balance|Closing balance|Period|to|-|(|)|.|31/02/2026|03/04|0 Jan|May 2026|99|1.00|€|CR|Account|Bank|Statement|Page|of|\u200b|😀|\n|\n|  |  "
                .split("\\|"));
    String text =
        new Random(seed)
            .ints(80, 0, pieces.size())
            .mapToObj(pieces::get)
            .collect(Collectors.joining(" "));

    assertThat(Reading.of(text, text).found().fields().values())
        .allMatch(field -> field.page() != null && field.box() != null);
  }
}
