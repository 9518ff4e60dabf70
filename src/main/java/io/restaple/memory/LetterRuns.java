package io.restaple.memory;

import java.text.Normalizer;
import java.util.Locale;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;

/** Hashes the short runs of letters in a text. Stored fingerprints depend on every step of it. */
final class LetterRuns {
  private static final int RUN = 4;
  private static final int SHORTEST_WORD = 3;
  private static final Pattern UNSPACED =
      Pattern.compile("[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}]");

  private LetterRuns() {}

  /** Gives out hashes that are never negative, and returns about how many words the text has. */
  static int hash(String text, IntConsumer out) {
    String folded = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    // OCR parts the characters of a script without spaces at random.
    boolean unspaced =
        folded.length() > 0
            && folded.chars().anyMatch(c -> c >= 0xe00)
            && UNSPACED.matcher(folded).find();
    StringBuilder word = new StringBuilder(" ");
    int words = 0;
    for (int i = 0; i <= folded.length(); i++) {
      char next = i < folded.length() ? folded.charAt(i) : ' ';
      if (Character.isLetter(next)) {
        word.append(next);
      } else if (i == folded.length() || (next == ' ' && !unspaced)) {
        if (word.length() > SHORTEST_WORD) {
          words += unspaced ? word.length() / RUN : 1;
          runsOf(word.append(' '), unspaced ? RUN - 1 : RUN, out);
        }
        word.setLength(1);
      }
    }
    return words;
  }

  private static void runsOf(CharSequence word, int length, IntConsumer out) {
    for (int start = 0; start + length <= word.length(); start++) {
      long hash = 0;
      for (int i = start; i < start + length; i++) {
        hash = (hash ^ word.charAt(i)) * 0x9E3779B97F4A7C15L;
        hash ^= hash >>> 29;
      }
      out.accept((int) (hash >>> 33));
    }
  }
}
