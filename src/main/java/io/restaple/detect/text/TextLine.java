package io.restaple.detect.text;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * A line with its tokens and the phrases among them. A line that was not read has neither.
 *
 * @param themes a bit for each theme that has a hit
 */
@SuppressWarnings("EnumOrdinal") // a bit in memory, never stored
public record TextLine(Line line, List<Token> tokens, List<Hit> hits, long themes) {

  public static TextLine of(Line printed, Lexicon lexicon) {
    Line line = closedUp(printed);
    List<Token> tokens = Tokens.of(line.inReadingOrder());
    List<Hit> hits = lexicon.find(tokens);
    long themes = 0;
    for (Hit hit : hits) {
      themes |= 1L << hit.theme().ordinal();
    }
    return new TextLine(line, tokens, hits, themes);
  }

  /** Makes a word of a heading that is S P A C E D out. */
  private static Line closedUp(Line line) {
    List<Word> words = line.words();
    int letters = 0;
    while (letters < words.size()
        && words.get(letters).text().length() == 1
        && Character.isLetter(words.get(letters).text().charAt(0))) {
      letters++;
    }
    if (letters < 5) {
      return line;
    }
    StringBuilder text = new StringBuilder();
    words.subList(0, letters).forEach(letter -> text.append(letter.text()));
    Word first = words.get(0);
    List<Word> closed = new ArrayList<>(words.subList(letters, words.size()));
    closed.add(
        0,
        new Word(
            text.toString(), first.box().union(words.get(letters - 1).box()), first.confidence()));
    return new Line(line.box(), closed);
  }

  public Box box() {
    return line.box();
  }

  /** Whether the end of the line was not read, as a glance does with long lines. */
  public boolean isCutShort() {
    return line.isCutShort();
  }

  /** The number of tokens, with an estimate for the unread end of the line. */
  public int length() {
    if (tokens.isEmpty() || !isCutShort()) {
      return tokens.size();
    }
    float read = tokens.get(tokens.size() - 1).box().right() - box().left();
    return Math.round(tokens.size() * box().width() / Math.max(0.03f, read));
  }

  /** The printed word that a token comes from. */
  public String wordAt(int token) {
    Box box = tokens.get(token).box();
    for (Word word : line.words()) {
      if (word.box().left() == box.left() && word.box().right() == box.right()) {
        return word.text();
      }
    }
    throw new IllegalStateException("every token has the box of its word");
  }

  public boolean has(Theme theme) {
    return (themes & 1L << theme.ordinal()) != 0;
  }

  /** Whether a phrase of the theme covers the token at this index. */
  public boolean has(Theme theme, int token) {
    if (has(theme)) {
      for (Hit hit : hits) {
        if (hit.theme() == theme && hit.start() <= token && token < hit.end()) {
          return true;
        }
      }
    }
    return false;
  }

  public int count(Token.Kind kind) {
    int count = 0;
    for (Token token : tokens) {
      count += token.kind() == kind ? 1 : 0;
    }
    return count;
  }
}
