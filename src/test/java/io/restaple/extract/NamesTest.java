package io.restaple.extract;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, ~ ends a line, and no expected value means that the field stays empty. */
@Tag("quick")
class NamesTest {
  private static final String BODY =
      "\n\nWe have read your note and shall answer it soon.".repeat(12);

  private static String value(String text, String field) {
    return Reading.of(text.replace('~', '\n') + BODY).usable().get(field);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Harbour Supplies Ltd~4 Quay Road, Leeds LS1 4AB|Harbour Supplies Ltd
          DRAFT~~Harbour Supplies Ltd~4 Quay Road|Harbour Supplies Ltd
          Lowmoor Bakery~www.lowmoorbakery.com|Lowmoor Bakery
          University of Tarn~12 Mill Lane|University of Tarn
          TARN VALLEY~WATER COMPANY~12 Mill Lane|TARN VALLEY WATER COMPANY
          Amsler Holzbau AG - Sägeweg 4 - 5000 Aarau|Amsler Holzbau AG
          Invoice~Supplier: Fenwick Tools|Fenwick Tools
          Lowmoor Bakery~12 Mill Lane~Tel 0113 496 0000|Lowmoor Bakery
          AGENDA~Tarn Students Association|Tarn Students Association
          Invoice~Verkäufer: Odile Brandreth|
          Account: 17~Plan: Basic~Visit www.lowmoor.com~~News from Lowmoor|Lowmoor
          Tarn Realty Sdn Bhd (Co. No: 20154-T)|Tarn Realty Sdn Bhd
          Amsler, Brandreth & Oakes~~3 May 2026|Amsler, Brandreth & Oakes
          Terms & Conditions~12 Mill Lane|
          FENWICK TOOLS, INC. Research Center, 12 Mill Lane|FENWICK TOOLS, INC
          THE TARN COUNCIL—NORTH, INC.~12 Mill Lane|THE TARN COUNCIL-NORTH, INC.
          E UNIVERSITY OF TARN~12 Mill Lane|UNIVERSITY OF TARN
          A DIVISION OF FENWICK TOOLS, INC.|
          Group Art Unit~12 Mill Lane|
          Payment Advice from Insurance Company|
          Fenwick Tools Ltd~12 Mill Lane~Gentlemen:|
          7 May 2026~Fenwick Tools Ltd~12 Mill Lane~~Ladies and Gentlemen:|
          Invoice~~~~~~~~ODILE BRANDRETH~12 Mill Lane~Leeds LS1 4AB~~~Name  ODILE BRANDRETH|
          Safety Audit for Fenwick Tools Ltd|
          Insurance Company~12 Mill Lane|
          772 Hanover Street~Springfield~Springfield 10013|
          DRAFT|
          Why|
          12 Mill Lane~Leeds LS1 4AB|
          Annual Report~12 Mill Lane|
          Odile Brandreth, Director~12 Mill Lane|
          Credit Union~12 Mill Lane|
          Invoice~Bill to:~Fenwick Tools Ltd~12 Mill Lane|
          3 May 2026~~Fenwick Tools Ltd~12 Mill Lane~~Dear Sirs,|
          """)
  void anIssuerNeedsEvidenceThatAgrees(String text, String issuer) {
    assertThat(value(text, "issuer")).isEqualTo(issuer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MEMORANDUM~To: All staff~Subject: Parking in winter|Parking in winter
          Re: Lease of the north pier~~Dear Sirs,|Lease of the north pier
          Betreff: Kündigung des Vertrags|Kündigung des Vertrags
          SERVICE AGREEMENT|SERVICE AGREEMENT
          Please sign this agreement|
          """)
  void theTitleIsTheSubjectOrElseTheHeading(String text, String title) {
    assertThat(value(text, "title")).isEqualTo(title);
  }

  @Test
  void aStatementHasAnIssuerAndADateToo() {
    assertThat(
            Reading.of(
                    "Tarn Valley Bank\nStatement period: 1 - 31 January 2026\nOpening balance  1.00\nClosing balance  1.00")
                .usable())
        .containsEntry("issuer", "Tarn Valley Bank")
        .containsEntry("document_date", "2026-01-31");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          This agreement is made on 17 June 2026 by the parties|2026-06-17
          Entered into as of the 19th day of May, 2026|2026-05-19
          Oclober 4, 2026~~Dear Sir,|2026-10-04
          DATE (MM/DD/YYYY)~03/04/2026|2026-03-04
          3 May 2026~~Dear Sir,~~Issue date: 1 April 2026|2026-05-03
          duly 15, i965~~Dear Sir,|1965-07-15
          3 May 2026~~Dear Sir,~~1 April 2026|2026-05-03
          Dear Sir,~we have all of us read the note that you sent us~dated 1 April 2026, and agree|
          4 Quay Road, Leeds LS1 4AB~03/04/2026|2026-04-03
          """)
  void theDateIsTheDocumentsOwn(String text, String date) {
    assertThat(value(text, "document_date")).isEqualTo(date);
  }
}
