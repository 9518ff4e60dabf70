package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the table, ~ ends a line, and no expected value means that the field stays empty. */
class StatementsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Balance on 1 March 2026  £10.00~Balance on 31 March 2026  £25.50|opening_balance|10.00
          Balance on 31 March 2026  £25.50~Balance on 1 March 2026  £10.00|closing_balance|25.50
          Balance on 1 March 2026  £10.00|closing_balance|
          Last month's balance  £10.00~Closing balance  £25.50|opening_balance|10.00
          Period: 4 April 2026 to 17 June 2024|period_end|
          Kontostand am 27.02.2026  10,00 H~Kontostand am 31.03.2026  25,50 S|closing_balance|-25.50
          Kontostand am 27.02.2026  10,00 H~Kontostand am 31.03.2026  25,50 S|period_end|2026-03-31
          Solde créditeur au 27.02.2026  10,00~Solde débiteur au 31.03.2026  25,50|closing_balance|-25.50
          Statement Period: 2026-02|period_end|2026-02-28
          Opening/Closing Date  02/14/26 - 03/13/26|period_start|2026-02-14
          Branch: Quayside~Rate: 3%~~~Balance as on: 26 Jul 2026|period_end|2026-07-26
          Questions?~Call us any day~Write: Tarn Valley Bank, N.A. (114)|bank|Tarn Valley Bank, N.A.
          """)
  void aValueIsFoundUnderTheLabelsThatBanksUse(String text, String field, String value) {
    assertThat(
            Reading.of("Statement\nAccount number: 12345678\n" + text.replace('~', '\n'))
                .usable()
                .get(field))
        .isEqualTo(value);
  }

  @ParameterizedTest
  @CsvSource({"70.00,70.00", "99.00,"})
  void theLastRunningBalanceClosesOnlyIfItFollowsFromTheRowBefore(String last, String closing) {
    String page =
        """
        Statement
        Account number: 12345678
        Date          Description        Amount     Balance
        14/03/2026    Wages              100.00      100.00
        15/03/2026    Rent               -30.00      %6s
        """;
    assertThat(Reading.of(page.formatted(last)).usable().get("closing_balance")).isEqualTo(closing);
  }
}
