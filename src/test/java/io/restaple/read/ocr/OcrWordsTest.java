package io.restaple.read.ocr;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Box;
import io.restaple.batch.Word;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tesseract's table is written out here, since only its English data is bundled. */
class OcrWordsTest {
  @Test
  void japaneseGetsNoSpacesInsideWords() {
    String table =
        Stream.of("請求", "書", "です", "。", "INV", "1001")
            .map(word -> "5\t1\t1\t1\t1\t1\t0\t0\t9\t9\t90\t" + word)
            .collect(Collectors.joining("\n"));

    assertThat(
            OcrEngine.wordsOf(
                table, words -> Collections.nCopies(words.size(), new Box(0, 0, 1, 1))))
        .map(Word::text)
        .containsExactly("請求書です。", "INV", "1001");
  }
}
