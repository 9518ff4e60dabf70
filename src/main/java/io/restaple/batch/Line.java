package io.restaple.batch;

import java.util.List;
import java.util.StringJoiner;

/**
 * A stretch of text on one baseline. A wide gap ends it, so each column or table cell is a line of
 * its own.
 *
 * @param box covers the whole line, read or not
 * @param words left to right; a glance leaves them out for most of the body
 */
public record Line(Box box, List<Word> words) {

  public Line {
    words = List.copyOf(words);
  }

  /** Differs from {@link #words} in a script that runs from right to left. */
  public List<Word> inReadingOrder() {
    return words.size() < 2 ? words : Scripts.reordered(words, Word::text);
  }

  /** Whether the line or its end was not read, as a glance does with long lines. */
  public boolean isCutShort() {
    return words.isEmpty() || words.get(words.size() - 1).box().right() < box.right() - 0.04f;
  }

  public String text() {
    if (words.size() == 1) {
      return words.get(0).text();
    }
    StringJoiner text = new StringJoiner(" ");
    for (Word word : inReadingOrder()) {
      text.add(word.text());
    }
    return text.toString();
  }
}
