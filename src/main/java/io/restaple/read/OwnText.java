package io.restaple.read;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LongestCommonSubsequence;

/** Compares what OCR has read with the text that a page has already, however poor that is. */
final class OwnText {
  /** The share of a word's letters that must stand at its place; OCR gets the odd one wrong. */
  private static final double SAME = 0.6;

  private OwnText() {}

  /** The reading without the words that the page has at the same place. */
  static Page without(Page reading, List<Word> own) {
    List<Line> lines = new ArrayList<>();
    for (Line line : reading.lines()) {
      List<Word> near =
          own.stream()
              .filter(word -> overlap(word.box(), line.box()))
              .sorted(Comparator.comparingDouble(word -> word.box().left()))
              .toList();
      List<Word> lacking = line.words().stream().filter(word -> !isAmong(word, near)).toList();
      if (!lacking.isEmpty()) {
        lines.add(new Line(line.box(), lacking));
      }
    }
    return reading.withLines(lines);
  }

  private static boolean isAmong(Word read, List<Word> own) {
    Box box = read.box();
    // OCR can place a short word beside its ink.
    float slack = 3 * box.height();
    Box around = new Box(box.left() - slack, box.top(), box.right() + slack, box.bottom());
    List<String> there =
        own.stream()
            .filter(word -> overlap(word.box(), around))
            .map(word -> letters(word.text()))
            .toList();
    String wanted = letters(read.text());
    return !there.isEmpty()
        && new LongestCommonSubsequence().apply(wanted, String.join("", there))
            >= SAME * wanted.length();
  }

  private static String letters(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static boolean overlap(Box one, Box other) {
    return one.left() < other.right()
        && other.left() < one.right()
        && one.top() < other.bottom()
        && other.top() < one.bottom();
  }
}
