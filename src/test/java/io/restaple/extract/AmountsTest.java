package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ~ ends a line, and no expected value means that the field stays unused. */
@Tag("quick")
class AmountsTest {
  private static String value(String text, String field) {
    return Reading.of(text.replace('~', '\n')).usable().get(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Total  - £120.00|-120.00
          Total: - £120.00|-120.00
          Gesamtbetrag  - 208,43 €|-208.43
          Totaal  - € 208,43|-208.43
          Totaal  € - 208,43|-208.43
          Totaal  -/- 208,43|-208.43
          Gesamtbetrag  208,43- €|-208.43
          Gesamtbetrag  208,43 € -|-208.43
          Total  £120.00 CR|-120.00
          Total  £120.00     CR|-120.00
          Total  £120.00 DR|120.00
          Total  12.00 S|12.00
          Total  -£      120.00|-120.00
          Total  $(120.00)|-120.00
          Total  (CHF 120.00)|-120.00
          Total :- 120.00|120.00
          Total— 120.00~Paid  -120.00|120.00
          Total - 120.00|
          Total    -    120.00|
          Pens  100.00~Ink  20.00~Total - 120.00|120.00
          Refund  -120.00~Total - 120.00|-120.00
          CREDIT NOTE~Total  120.00|-120.00
          CREDIT NOTE~Total - 120.00|-120.00
          GUTSCHRIFT~Gesamtbetrag  -119,00 €|-119.00
          Korrekturrechnung~Gesamtbetrag  119,00 €|119.00
          INVOICE~Ask us for a credit note~Total  120.00|120.00
          Total  .15|0.15
          Total $.15|0.15
          Total.......15|15.00
          Total Rs.15|15.00
          Gesamtbetrag  Fr. 1'480.–|1480.00
          Gesamtbetrag  1.480,-- €|1480.00
          Total  Rs. 1,23,400/-|123400.00
          Total  KWD 12.450|12.450
          Total (KWD)  12.450|12.450
          Total  1 212,450 DT|1212.450
          Total  KWD 12,450|
          Total  $3.459|
          Total  JPY 12 450|12450.00
          Total  12 450 Ft|12450.00
          Total  12,450円|12450.00
          Total  Rp 12.450|12450.00
          """)
  void readsATotalWithItsSignAndScale(String text, String expected) {
    assertThat(value(text, "total")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Leeds LS1 4AB~Period $/24~Total  12.00|
          Total  $12.00|
          Salem, OR 97301~Total  $12.00|USD
          Halifax NS B3H 2Y9~Total  $12.00|CAD
          Halifax NS B3H 2Y9~3 May  Motel USD 9.00  $12.00~4 May  Tea  $2.00|CAD
          Halifax NS B3H 2Y9~All prices in USD~Total  $12.00|USD
          Halifax NS B3H 2Y9~Salem, OR 97301~Total  $12.00|
          ABN 51 824 753 556~Total  $12.00|AUD
          Price (€)~Total  12,00|EUR
          Total  Fr. 480.–|CHF
          RM 12~Total  12.00|
          """)
  void neverGuessesACurrency(String text, String expected) {
    assertThat(value(text, "currency")).isEqualTo(expected);
  }

  @Test
  void theLocaleSaysWhoseDollarItIs() {
    assertThat(Reading.of(Map.of("locale", "en-NZ"), "Total  $12.00").usable())
        .containsEntry("currency", "NZD");
  }

  @Test
  void rowsKeepCentsAloneAndCredits() {
    Reading reading =
        Reading.of(
            """
            Description          Amount
            Pens                  10.00
            Postage                 .15
            Returned ink        4.00 CR
            Total                  6.15""");

    assertThat(reading.rows("amount")).containsExactly("10.00", "0.15", "-4.00");
  }

  @Test
  void anAmountInAnyLocalesSpellingIsReadRightOrNotAtAll() {
    Random random = new Random(23);
    List<Locale> locales =
        Stream.of(Locale.getAvailableLocales())
            .filter(locale -> List.of(Locale.getISOCountries()).contains(locale.getCountry()))
            .filter(locale -> Currency.getInstance(locale) != null)
            .sorted(Comparator.comparing(Locale::toString))
            .toList();
    List<String> wrong = new ArrayList<>();
    int right = 0;
    int tries = 2000;
    for (int i = 0; i < tries; i++) {
      Locale locale = locales.get(random.nextInt(locales.size()));
      NumberFormat format = NumberFormat.getCurrencyInstance(locale);
      long units = random.nextLong(10, (long) Math.pow(10, random.nextInt(3, 10)));
      BigDecimal sum =
          BigDecimal.valueOf(
              random.nextBoolean() ? units : -units, format.getMaximumFractionDigits());
      String printed = format.format(sum);
      if (random.nextBoolean()) {
        String sign = format.getCurrency().getSymbol(locale);
        printed = printed.replace(sign, format.getCurrency().getCurrencyCode());
      }
      String read = value("Total  " + printed, "total");
      if (read != null && new BigDecimal(read).compareTo(sum) != 0) {
        wrong.add(locale + " " + printed + " as " + read);
      }
      right += read == null ? 0 : 1;
    }

    assertThat(wrong).isEmpty();
    assertThat(right).isGreaterThan(tries / 2);
  }
}
