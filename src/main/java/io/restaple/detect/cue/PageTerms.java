package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.batch.Word;
import io.restaple.detect.text.Hit;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * What a page shows, as a set of short strings that training gives weights to: its words by zone,
 * the word lists that occur, and the shapes and places of its lines. No term holds a number from
 * the page.
 *
 * <p>A term is a zone's letter, a mark and a text. The mark is {@code :} before a word, {@code #}
 * before a word list, {@code ~} before a line's shape and {@code @} before its place. The zones are
 * the {@code t}op rows, {@code b}ig lines, short lines of the {@code h}ead, the {@code l}eading
 * words of those, the {@code e}nd of the text, and the {@code w}hole page.
 */
public final class PageTerms {
  private static final int MOST_WORDS = 150;
  private static final int SHORT = 7;

  /** Small words say nothing, and the other two are read by rules that stand above the model. */
  private static final Set<Theme> UNLEARNED =
      EnumSet.of(Theme.COMMON, Theme.ENCLOSURE_HEADING, Theme.PAYMENT_SLIP);

  private final PageText text;
  private final Set<String> terms = new HashSet<>(512);
  private int words;

  private PageTerms(PageText text) {
    this.text = text;
  }

  public static Set<String> on(PageText text) {
    PageTerms found = new PageTerms(text);
    for (int row = 0; row < text.rows().size(); row++) {
      for (TextLine line : text.rows().get(row)) {
        found.add(row, line);
      }
    }
    return found.terms;
  }

  public static int hash(String term) {
    return term.hashCode();
  }

  /** The word of a term, or nothing if it is of another kind. */
  public static String wordOf(String term) {
    return term.charAt(1) == ':' ? term.substring(2) : "";
  }

  private void add(int row, TextLine line) {
    int fromEnd = text.rows().size() - 1 - row;
    float depth = text.top(row) - text.top(0);
    boolean brief = line.length() <= SHORT;
    boolean big = Titles.isLarger(text, line, 1.3);
    if (row < 2) {
      addWords('t', line);
    }
    if (big && depth < 0.45) {
      addWords('b', line);
    }
    if (brief && depth < 0.35) {
      addWords('h', line);
      if (!line.tokens().isEmpty() && line.tokens().get(0).isWord()) {
        terms.add("l:" + line.tokens().get(0).key());
      }
    }
    if (fromEnd < 8 && row > 2 && (brief || fromEnd < 2)) {
      addWords('e', line);
    }
    if (words < MOST_WORDS) {
      addWords('w', line);
      words += line.tokens().size();
    }
    addLook(row, fromEnd, line, big);
  }

  private void addLook(int row, int fromEnd, TextLine line, boolean big) {
    Box box = line.box();
    String side = Math.abs(box.centerX() - 0.5) < 0.05 ? "C" : box.left() < 0.3 ? "L" : "R";
    String width = box.width() > 0.55 ? "wide" : box.width() > 0.25 ? "half" : "slim";
    terms.add("w@" + (int) (box.top() * 8) + side + width);
    float depth = text.top(row) - text.top(0);
    if (row >= 3 && depth >= 0.4 && fromEnd >= 6) {
      return;
    }
    String look = side + width + (big ? "+" : "");
    String shape = shapeOf(line);
    if (row < 3) {
      terms.add("t@" + row + look);
      terms.add("t~" + side + shape);
    }
    if (depth < 0.4) {
      terms.add("h@" + (int) (depth / 0.05) + look);
      terms.add("h~" + (depth < 0.15 ? "up" : "down") + shape);
    }
    if (fromEnd < 6) {
      terms.add("e@" + fromEnd / 2 + look);
      terms.add("e~" + shape);
    }
  }

  private void addWords(char zone, TextLine line) {
    for (Token token : line.tokens()) {
      if (token.isWord() && token.key().length() >= 2) {
        terms.add(zone + ":" + token.key());
      }
    }
    for (Hit hit : line.hits()) {
      if (!UNLEARNED.contains(hit.theme()) && !hit.phrase().isFromChannel()) {
        terms.add(zone + "#" + hit.theme().name().toLowerCase(Locale.ROOT) + hit.phrase().type());
      }
    }
  }

  /** Capitals, a capitalised word, a small word or a number, with runs of one kind as one. */
  private static String shapeOf(TextLine line) {
    List<Word> printed = line.line().words();
    StringBuilder shape = new StringBuilder();
    for (int i = 0; i < printed.size() && shape.length() < 3; i++) {
      char kind = kindOf(printed.get(i).text());
      if (shape.isEmpty() || shape.charAt(shape.length() - 1) != kind) {
        shape.append(kind);
      }
    }
    if (printed.isEmpty() || line.isCutShort()) {
      return shape + "_";
    }
    String last = printed.get(printed.size() - 1).text();
    char end = last.isEmpty() ? ' ' : last.charAt(last.length() - 1);
    return ":,.".indexOf(end) >= 0 ? shape.append(end).toString() : shape.toString();
  }

  private static char kindOf(String word) {
    int upper = 0;
    int lower = 0;
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (Character.isDigit(c)) {
        return 'N';
      }
      upper += Character.isUpperCase(c) ? 1 : 0;
      lower += Character.isLowerCase(c) ? 1 : 0;
    }
    return upper > lower ? 'A' : upper > 0 ? 'C' : lower > 0 ? 'a' : '-';
  }
}
