package io.restaple.write.export;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class CsvExportsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "=1+1|'=1+1",
        "@SUM(A1)|'@SUM(A1)",
        "-2+3|'-2+3",
        "+44 20|'+44 20",
        "\" =A1\"|' =A1",
        "a;=A1|a;'=A1",
        "-12.50|-12.50",
        "Fish - fresh|Fish - fresh"
      })
  void aCellNeverBecomesAFormula(String text, String cell) {
    assertThat(CsvExports.inert(text)).isEqualTo(cell);
  }
}
