package io.restaple.extract.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.restaple.batch.BadInputException;
import io.restaple.batch.FieldRules;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class TypedValuesTest {
  private static FieldRules rules(Map<String, String> more) {
    Map<String, String> values = new HashMap<>(more);
    values.putAll(
        Map.of("fields", "all", "field.paid_on.label", "Paid", "field.paid_on.kind", "date"));
    Options options = Options.of(values, "test", Path.of("."));
    return RuleOptions.read(options, OutputSettings.from(options)).fields();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          total         | 1.954,35 EUR        | 1954.35
          total         | $1,954.35           | 1954.35
          total         | (12)                | -12.00
          tax           | 19,5                | 19.50
          document_date | 28/02/2026          | 2026-02-28
          document_date | 3.4.2026            | 2026-04-03
          document_date | Date: 14 March 2026 | 2026-03-14
          paid_on       | Mar 1, 2026         | 2026-03-01
          currency      | eur                 | EUR
          iban          | gb82 west 1234 5698 7654 32 | GB82WEST12345698765432
          number        | 31/02/2026          | 31/02/2026
          """)
  void aValueIsSpelledAsIfItHadBeenReadAndThenStaysSo(String name, String typed, String kept) {
    assertThat(TypedValues.normal(name, typed, rules(Map.of()))).isEqualTo(kept);
    assertThat(TypedValues.normal(name, kept, rules(Map.of()))).isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          document_date  | 31/02/2026 | no such date
          due_date       | soon       | not a date
          period_end     | 03/04/2026 | could be 2026-04-03 or 2026-03-04
          total          | 12 or 13   | not an amount
          currency       | $          | not a currency code
          account_number | GB82 WEST 1234 5698 7654 33 | checksum
          """)
  void aValueThatCannotBeIsRefused(String name, String typed, String reason) {
    assertThatThrownBy(() -> TypedValues.normal(name, typed, rules(Map.of())))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void theChannelsLocaleSettlesDayAndMonth() {
    assertThat(TypedValues.normal("paid_on", "03/04/2026", rules(Map.of("locale", "en-US"))))
        .isEqualTo("2026-03-04");
  }
}
