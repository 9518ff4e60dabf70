package io.restaple.read.file;

import io.restaple.batch.Word;
import java.util.List;

/** Tells a real text layer from garbage, spaced-out letters and a stamp on top of a scan. */
final class TextQuality {
  private static final int FEWEST_CHARACTERS = 80;
  private static final String VOWELS = "aeiouAEIOU";
  private static final String PUNCTUATION =
      ".,:;-_/()%$'\"*=+\u2013\u2014\u2019\u2022\u20ac\u00a3।،、。";

  private int words;
  private int loneCharacters;
  private int usable;
  private int odd;
  private int plainLetters;
  private int accented;
  private int vowels;

  private TextQuality() {}

  static boolean isUsable(List<List<Word>> rows, PageContent content) {
    TextQuality quality = new TextQuality();
    rows.forEach(row -> row.forEach(word -> quality.count(word.text())));
    return quality.usable >= FEWEST_CHARACTERS
        && !quality.isGarbage()
        && quality.loneCharacters <= 0.6 * quality.words
        && !quality.isStamp(rows.size(), content);
  }

  private void count(String word) {
    words++;
    loneCharacters += word.length() == 1 && word.charAt(0) < 0x250 && isAlphanumeric(word) ? 1 : 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if ((c >= 'a' && c <= 'z')
          || Character.isLetterOrDigit(c)
          || Character.getType(c) == Character.NON_SPACING_MARK
          || Character.getType(c) == Character.COMBINING_SPACING_MARK) {
        usable++;
        plainLetters += c >= 'A' && c <= 'z' ? 1 : 0;
        accented += c >= 0xAA && c < 0x250 ? 1 : 0;
        vowels += VOWELS.indexOf(c) >= 0 ? 1 : 0;
      } else if (PUNCTUATION.indexOf(c) < 0) {
        odd++;
      }
    }
  }

  private static boolean isAlphanumeric(String word) {
    return Character.isLetterOrDigit(word.charAt(0));
  }

  /**
   * A wrong encoding shows as symbols, as a flood of accents, or as Latin letters with the vowel
   * share of a random draw (a fifth) rather than of a language (over a third).
   */
  private boolean isGarbage() {
    int latin = plainLetters + accented;
    return odd > 0.2 * (usable + odd)
        || accented > 0.45 * usable
        || (latin > 0.4 * usable && vowels + accented < 0.255 * latin);
  }

  /** A few rows of text on a page that is mostly a picture, or letters drawn as outlines. */
  private boolean isStamp(int rows, PageContent content) {
    boolean picture = content.pictureCover() > 0.4 || content.curves > 3000;
    return picture && (rows <= 3 || (content.drawn && rows <= 10 && usable < 400));
  }
}
