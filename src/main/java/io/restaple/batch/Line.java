package io.restaple.batch;

import java.util.List;
import java.util.stream.Collectors;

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

  public String text() {
    return words.stream().map(Word::text).collect(Collectors.joining(" "));
  }
}
