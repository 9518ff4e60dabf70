package io.restaple.detect;

import static io.restaple.detect.Office.invoice;
import static io.restaple.detect.Office.letter;
import static io.restaple.detect.Office.stack;
import static io.restaple.detect.Shuffles.everyOther;
import static io.restaple.detect.Shuffles.frontsThenBacks;
import static io.restaple.detect.Shuffles.picked;
import static io.restaple.detect.Shuffles.reversed;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.command.Cli;
import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stacks that were not fed in order, through the command line. */
class StackOrderTest {
  private static final List<Sheet> THREE = Invoices.batch(2, 4, 2);

  @TempDir Path home;

  private JsonNode split(byte[] pdf, String... parameters) {
    Paper.save(home.resolve("in.pdf"), pdf);
    List<String> options = new ArrayList<>();
    List.of(parameters).forEach(parameter -> options.addAll(List.of("--set", parameter)));
    return Cli.split(home, "in.pdf", options.toArray(String[]::new)).json();
  }

  private JsonNode split(List<Sheet> sheets, String... parameters) {
    return split(Paper.digital(sheets), parameters);
  }

  private static String files(JsonNode result) {
    return String.join(
        "", result.get("documents").findValues("pages").stream().map(JsonNode::toString).toList());
  }

  private static List<String> doubts(JsonNode result) {
    return result.get("doubts").valueStream().map(JsonNode::asText).toList();
  }

  private static Sheet note() {
    Sheet sheet = new Sheet();
    for (int y = 200; y < 400; y += 16) {
      sheet.text(60, y, 10, "the north field was walked and found dry again today");
    }
    return sheet;
  }

  @Test
  void aChannelThatNamesTheOrderWritesThePagesInItWithoutAReview() {
    JsonNode result = split(frontsThenBacks(Invoices.batch(2, 4, 1)), "page_order=duplex");

    assertThat(files(result)).isEqualTo("[1,7][2,6,3,5][4]");
    assertThat(result.get("status").asText()).isEqualTo("auto_split");
    assertThat(result.at("/documents/1/last_page").asInt()).isEqualTo(6);
    assertThat(result.get("verdicts").findValuesAsText("starts"))
        .containsExactly("true", "true", "false", "true", "false", "false", "false");
    List<String> written = Paper.pageTexts(home.resolve(result.at("/documents/1/file").asText()));
    assertThat(written).hasSize(4);
    for (int page = 1; page <= 4; page++) {
      assertThat(written.get(page - 1)).contains("INV-1002", "Page " + page + " of 4");
    }
  }

  @Test
  void rulesFieldsAndDoubtsFollowTheOrderButNameThePagesOfTheFile() {
    JsonNode result =
        split(
            reversed(Invoices.batch(2, 2, 1)),
            "page_order=reversed",
            "pages_per_document=2",
            "fields=total");

    assertThat(files(result)).isEqualTo("[5,4][3,2][1]");
    assertThat(doubts(result))
        .containsExactly("pages 5 to 1 do not divide into documents of 2 pages");
    assertThat(result.at("/documents/0/fields/total/page").asInt()).isEqualTo(4);
    assertThat(result.at("/documents/0/warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          87654321   | [8,7][6,5,4,3][2,1]     | the stack was fed last page first
          13578642   | [1,8][2,7,3,6][4,5]     | the fronts were scanned first and then the backs
          12354678   | [1,2][3,5,4,6][7,8]     | page 5 (numbered 2 of 4) is out of place
          12345768   | [1,2][3,4,5,7][6,8]     | page 7 (numbered 4 of 4) is out of place
          18345672   | [1,8][3,4,5,6][7,2]     | is out of place
          123345678  | [1,2][3,4,5,6,7][8,9]   | page 4 (numbered 1 of 4) repeats page 3
          123445678  | [1,2][3,4,5,6,7][8,9]   | page 5 (numbered 2 of 4) repeats page 4
          1234345678 | [1,2][3,5,4,6,7,8][9,10]| page 6 (numbered 2 of 4) repeats page 4
          1245678    | [1,2][3,4,5][6,7]       | page 3 (numbered 2 of 4) has no first page
          1235678    | [1,2][3,4,5][6,7]       | page 4 (numbered 3 of 4) follows page 3 (numbered 1 of 4), so a page is missing
          123495678  | [1,2][3,4,6,7][5][8,9]  | page 5 interrupts the numbering
          123456978  | [1,2][3,4,5,6][7][8,9]  | page 7 follows page 6 (numbered 4 of 4), but neither belongs
          """)
  void disorderGoesToReviewWithItsCauseAndMended(String order, String files, String cause) {
    int[] numbers = order.chars().map(digit -> digit - '0').toArray();

    JsonNode result = split(picked(stack(THREE, List.of(note())), numbers));

    assertThat(result.get("status").asText()).isEqualTo("review");
    assertThat(doubts(result))
        .allMatch(doubt -> doubt.startsWith("page order: "))
        .anyMatch(doubt -> doubt.contains(cause));
    assertThat(files(result)).isEqualTo(files);
  }

  @Test
  void aCountThatRunsOnUnderAnotherInvoiceNumberIsAskedAbout() {
    JsonNode result = split(picked(THREE, 1, 8));

    assertThat(result.get("status").asText()).isEqualTo("review");
    assertThat(result.at("/verdicts/1/confidence").asDouble()).isLessThan(0.8);
  }

  @Test
  void backsThatRunForwardsAndAWrongSettingAreNoticedToo() {
    assertThat(files(split(stack(everyOther(THREE, 0), everyOther(THREE, 1)))))
        .isEqualTo("[1,5][2,6,3,7][4,8]");

    JsonNode inOrder = split(THREE, "page_order=reversed");
    assertThat(files(inOrder)).isEqualTo("[1,2][3,4,5,6][7,8]");
    assertThat(doubts(inOrder)).singleElement().asString().contains("scanned in order");
  }

  @Test
  void aScannedStackIsMendedWithItsBlankBacks() {
    List<Sheet> sides =
        picked(stack(Invoices.batch(1, 2, 1), List.of(new Sheet())), 1, 5, 2, 3, 4, 5);

    JsonNode result = split(Paper.scanned(frontsThenBacks(sides)), "remove_blank_pages=true");

    assertThat(files(result)).isEqualTo("[1][2,5][3]");
    assertThat(doubts(result)).singleElement().asString().contains("fronts were scanned first");
  }

  @Test
  void withoutNumbersDisorderIsAskedAboutButNotMended() {
    List<Sheet> sheets =
        stack(
            letter("Mr Achebe", "3 June 2026", 2),
            letter("Mrs Vance", "4 June 2026", 4),
            letter("Dr Ferreira", "9 June 2026", 2));

    assertThat(doubts(split(sheets))).isEmpty();
    JsonNode duplex = split(frontsThenBacks(sheets));
    assertThat(doubts(duplex)).singleElement().asString().contains("fronts were scanned first");
    assertThat(files(duplex).replaceAll("\\D", "")).isEqualTo("12345678");
    assertThat(doubts(split(reversed(sheets))))
        .singleElement()
        .asString()
        .contains("last page first");
  }

  @Test
  void aMissingLastPageIsAWarningWithoutAnyField() {
    List<Sheet> sheets = picked(THREE, 1, 2, 3, 4, 5, 7, 8);

    JsonNode result = split(sheets);
    assertThat(doubts(result)).isEmpty();
    assertThat(result.at("/documents/1/warnings/0").asText()).contains("ends at 3 of 4");
    assertThat(doubts(split(sheets, "review_warnings=true")))
        .singleElement()
        .asString()
        .contains("ends at 3 of 4");
  }

  @Test
  void coversPrintedBacksAndCopiesOfWholeDocumentsAreInOrder() {
    List<Sheet> covered = invoice("70412", 3);
    covered.get(1).text(270, 810, 9, "Page 2 of 3");
    covered.get(2).text(270, 810, 9, "Page 3 of 3");
    List<Sheet> backed = picked(stack(Invoices.invoice("INV-7", 2), List.of(note())), 1, 3, 2, 3);

    assertThat(doubts(split(stack(covered, backed, picked(THREE, 1, 2, 1, 2))))).isEmpty();
  }

  @Test
  void aMisreadNumberBetweenRightOnesIsNoDisorder() {
    List<Sheet> sheets = invoice("70412", 3);
    sheets.get(0).text(270, 810, 9, "Page 1 of 3");
    sheets.get(1).text(270, 810, 9, "Page 2 of 8");
    sheets.get(2).text(270, 810, 9, "Page 3 of 3");

    assertThat(doubts(split(Paper.scanned(sheets)))).isEmpty();
  }

  @Test
  void theCheckCanBeTurnedOff() {
    JsonNode result = split(reversed(THREE), "check_page_order=false");

    assertThat(doubts(result)).isEmpty();
    assertThat(files(result).replaceAll("\\D", "")).isEqualTo("12345678");
  }
}
