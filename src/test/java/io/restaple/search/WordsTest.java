package io.restaple.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Frau Krüger                         | Krueger                     | true
          Frau Krueger                        | Krüger                      | true
          Frau Kruger                         | KRUEGER                     | true
          Teil AE1001                         | A1001                       | false
          Kunde in Łódź, Sørø und IŞIK        | lodz soro isik              | true
          Lindenstraße                        | LINDENSTRASSE               | true
          Nebenkosten\u00ADabrechnung          | Nebenkostenabrechnung       | true
          IBAN GB29 NWBK 6016 1331 9268 19 BIC | GB29NWBK60161331926819     | true
          IBAN GB29NWBK60161331926819         | gb29 nwbk 6016 1331 9268 19 | true
          IBAN:DE89 3704 0044 0532 0130 00 12 | DE89370400440532013000      | true
          Tel. +44 (20) 7946 0958             | 79460958                    | true
          Tel. 030 / 5550 1234                | 030-55501234                | true
          Tel. 030 5550 1234                  | 03012345550                 | false
          Order 4711 of 2026                  | 4711 2026                   | true
          東京都の請求書です                  | 請求書                      | true
          東京都の請求書です                  | 書                          | true
          東京都の請求 書です                 | 請求書                      | true
          東京都の請求書です                  | 求請                        | false
          東京の都                            | 京都                        | false
          ｶﾞｽ料金                             | ガス                        | true
          ガス料金                            | カス                        | false
          请付INV-1001号发票                  | 1001 发票                   | true
          ใบแจ้งหนี้ค่าไฟฟ้า                  | แจ้งหนี้                    | true
          किराया दिन                          | दिन                         | true
          किराया दिन                          | दान                         | false
          रकम १२३४                            | 1234                        | true
          حِسَاب أحمد                         | حساب احمد                   | true
          שָׁלוֹם                             | שלום                        | true
          Λογαριασμός                         | ΛΟΓΑΡΙΑΣΜΟΣ                 | true
          """)
  void aQueryFindsTheSpellingsOfItsWordsAndNoOthers(String text, String query, boolean found) {
    assertThat(
            Words.readingsOf(query).stream()
                .anyMatch(words -> words.countIn(text) == words.terms().size()))
        .isEqualTo(found);
  }

  @Test
  void anyTextGivesOnlyTermsThatBothDatabasesTake() {
    Random random = new Random(23);
    int[] starts = {
      0x20, 0x30, 0xA0, 0x2B0, 0x300, 0x5B0, 0x630, 0x930, 0xE20, 0x2000, 0x2460, 0x3090, 0xFF60,
      0x20000
    };
    for (int i = 0; i < 500; i++) {
      int[] letters =
          random.ints(60, 0, starts.length).map(at -> starts[at] + random.nextInt(40)).toArray();
      assertThat(Terms.of(new String(letters, 0, letters.length)))
          .allMatch(term -> term.matches("[\\p{L}\\p{N}\\p{M}]{1,40}"));
    }
  }
}
