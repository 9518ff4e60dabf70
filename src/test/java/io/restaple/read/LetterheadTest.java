package io.restaple.read;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LetterheadTest {
  @TempDir Path temp;

  private static Sheet letter() {
    return new Sheet()
        .lines(
            70,
            300,
            "Dear Ms Brandreth,",
            "we have read your note, and shall answer it before the end of the week.",
            "Until then the order stands as it was placed, and nothing is due.");
  }

  private void assertOnlyTheCloserLookReads(Sheet sheet, String name) throws IOException {
    try (OpenPages pages = Reader.open(temp, Paper.scanned(List.of(sheet)))) {
      assertThat(pages.whole(1).lines()).extracting(Line::text).doesNotContain(name);
      assertThat(pages.withLetterhead(1).lines())
          .extracting(Line::text)
          .containsSubsequence(name, "Dear Ms Brandreth,");
    }
  }

  @Test
  void smallCapitalsAreReadAsCapitals() throws IOException {
    Sheet sheet = letter();
    float x = 100;
    for (String word : List.of("THE", "COUNCIL", "FOR", "HARBOUR", "RESEARCH")) {
      sheet.right(x, 80, 14, word.substring(0, 1)).text(x, 80, 10.5f, word.substring(1));
      x += 7.2f * (word.length() - 1) + 16;
    }
    assertOnlyTheCloserLookReads(sheet, "THE COUNCIL FOR HARBOUR RESEARCH");
  }

  @Test
  void aNameIsPartedFromTheLogoBesideIt() throws IOException {
    Sheet sheet = letter().text(150, 80, 10, "FENWICK TOOLS LTD");
    for (int i = 0; i < 16; i++) {
      sheet.box(53 + 6 * i, 53 + i, 3, 9, 0);
    }
    assertOnlyTheCloserLookReads(sheet, "FENWICK TOOLS LTD");
  }

  @Test
  void aPageThatWasNeverOnPaperKeepsItsText() throws IOException {
    try (OpenPages pages = Reader.open(temp, Paper.digital(List.of(letter())))) {
      assertThat(pages.withLetterhead(1).reading()).isEqualTo(Page.Reading.TEXT_LAYER);
    }
  }
}
