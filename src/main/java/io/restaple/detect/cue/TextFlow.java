package io.restaple.detect.cue;

import io.restaple.batch.Word;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How text runs onto and off a page: sentences, numbered items, totals and signatures.
 *
 * @param firstItem the number of the first numbered item or section, or 0
 * @param lastItem that of the last one that was read, or 0
 */
record TextFlow(int firstItem, int lastItem) {
  private static final Pattern ITEM = Pattern.compile("\\(?(\\d{1,2})(?:[.)]|\\.\\d{1,2}\\.?)");
  private static final Pattern LETTERED =
      Pattern.compile("\\(?[b-h]\\)|[B-H]\\.|\\((ii+|iv|vi*)\\)");
  private static final Pattern POSITION = Pattern.compile("0*(\\d{1,2})\\.?");

  static TextFlow measure(PageText text, Traits traits) {
    List<List<TextLine>> rows = text.rows();
    int bodyEnd = bodyEnd(text);
    int first = 0;
    int last = 0;
    for (int row = 0; row < rows.size(); row++) {
      int item = row <= bodyEnd ? item(rows.get(row)) : 0;
      if (item > 0 && last == 0 && text.top(row) < text.top(0) + 0.35f) {
        first = item;
        traits.raise(
            item == 1 ? Trait.FIRST_ITEM : Trait.LATER_ITEM,
            text.inHead(row) && rows.get(row).size() <= 2 ? 1 : 0.5);
      }
      last = item > 0 ? item : last;
      for (TextLine line : rows.get(row)) {
        traits.add(Trait.ENCLOSES, line.has(Theme.ENCLOSURE) ? 0.5 : 0);
        phrases(text, row, bodyEnd, line, traits);
        traits.add(Trait.PROMPTS, isPrompt(line) ? 0.04 : 0);
      }
    }
    start(text, traits);
    end(rows.get(bodyEnd), traits);
    traits.raise(Trait.FILL, text.top(bodyEnd));
    return new TextFlow(first, last);
  }

  static boolean isProse(List<TextLine> row) {
    TextLine line = row.get(row.size() - 1);
    return row.size() <= 2
        && line.box().width() > (row.size() == 1 ? 0.55f : 0.36f)
        && (line.isCutShort() || (line.tokens().size() >= 7 && line.has(Theme.COMMON)))
        && !isHeadline(line);
  }

  /** Whether nearly Every Word Has a Capital, though the line is not ALL CAPITALS. */
  private static boolean isHeadline(TextLine line) {
    int capitalised = 0;
    int small = 0;
    for (Word word : line.line().words()) {
      String text = word.text();
      if (text.length() > 3 && Character.isLowerCase(text.charAt(2))) {
        capitalised += Character.isUpperCase(text.charAt(0)) ? 1 : 0;
        small += Character.isLowerCase(text.charAt(0)) ? 1 : 0;
      }
    }
    return capitalised >= 4 && small == 0;
  }

  /** The last row above the footer, which is what stands apart at the bottom. */
  private static int bodyEnd(PageText text) {
    int last = text.rows().size() - 1;
    int end = last;
    float widest = 2.6f * text.lineHeight();
    for (int row = last; row > 0 && row > last - 7 && text.top(row) > 0.82f; row--) {
      float gap = text.top(row) - text.top(row - 1);
      if (gap > widest) {
        widest = gap;
        end = row - 1;
      }
    }
    boolean numberUnderText = end == last && last > 0 && text.rows().get(last).size() == 1;
    return numberUnderText && text.rows().get(last).get(0).box().width() < 0.03f ? end - 1 : end;
  }

  private static boolean isPrompt(TextLine line) {
    List<Word> words = line.line().words();
    String last = words.isEmpty() ? "" : words.get(words.size() - 1).text();
    return last.endsWith(":") || last.endsWith("?");
  }

  private static int item(List<TextLine> row) {
    TextLine line = row.get(0);
    List<Word> words = line.line().words();
    if (words.isEmpty() || (words.size() == 1 && row.size() == 1)) {
      return 0;
    }
    boolean section = line.has(Theme.SECTION, 0) && words.size() > 1;
    String word = words.get(section ? 1 : 0).text();
    if (word.length() > 6 || word.isEmpty() || Character.isLetter(word.charAt(0))) {
      return 0;
    }
    boolean position = section || (words.size() == 1 && row.size() >= 3);
    Matcher number = (position ? POSITION : ITEM).matcher(word);
    boolean isDate = line.has(Theme.MONTH, 1);
    return number.matches() && !isDate ? Integer.parseInt(number.group(1)) : 0;
  }

  private static void phrases(PageText text, int row, int bodyEnd, TextLine line, Traits traits) {
    if (line.themes() == 0 || line.length() > 12) {
      return;
    }

    if (line.has(Theme.TO_BE_CONTINUED) && row >= bodyEnd - 2 && !text.inHead(row)) {
      traits.raise(Trait.TO_BE_CONTINUED, line.length() <= 6 ? 1 : 0.5);
      return;
    }
    if (line.has(Theme.CONTINUED) && text.inHead(row) && line.length() <= 9) {
      boolean suite = line.has(Theme.STREET) && line.count(Token.Kind.NUMBER) > 0;
      traits.raise(Trait.CONTINUED, suite ? 0 : row < 6 ? 1 : 0.6);
    }
    endings(
        text.rows().get(row).size() <= 4 && row > 0, row >= bodyEnd - 5 ? 1 : 0.5, line, traits);
  }

  /** A total counts only outside the table, where "Total" heads a column. */
  private static void endings(boolean outsideTable, double nearEnd, TextLine line, Traits traits) {
    if (line.has(Theme.TOTAL) && outsideTable) {
      traits.raise(Trait.TOTAL, nearEnd);
    }
    traits.add(Trait.CLOSING, line.has(Theme.CLOSING) ? nearEnd * 0.7 : 0);
    traits.raise(Trait.CLOSING_BALANCE, line.has(Theme.CLOSING_BALANCE) ? nearEnd : 0);
  }

  /** Looks past a running head of a few rows. */
  private static void start(PageText text, Traits traits) {
    for (int row = 0; row < Math.min(5, text.rows().size()); row++) {
      TextLine line = text.rows().get(row).get(0);
      List<Word> words = line.line().words();
      String first = words.isEmpty() ? "" : words.get(0).text();
      if (Header.isLegible(line) && Titles.size(text, line) > 1.6) {
        return; // what follows a large heading has not run on
      }
      double early = 1 - row / 5.0;
      if (LETTERED.matcher(first).matches()) {
        traits.raise(Trait.LATER_ITEM, early);
      }
      boolean prose = isProse(text.rows().get(row));
      if (prose || (words.size() >= 4 && line.has(Theme.COMMON) && line.box().left() < 0.25f)) {
        boolean lower = first.matches("\\p{Ll}+[,.;]?") && words.get(0).confidence() > 0.6f;
        traits.raise(Trait.STARTS_MID_SENTENCE, lower ? early : 0);
        traits.raise(Trait.STARTS_WITH_PROSE, prose ? early : 0);
        if (prose || row > 1) {
          return;
        }
      }
    }
  }

  private static void end(List<TextLine> lastRow, Traits traits) {
    TextLine last = lastRow.get(lastRow.size() - 1);
    List<Word> words = last.isCutShort() ? List.of() : last.line().words();
    if (isProse(lastRow)) {
      boolean open = !words.isEmpty() && words.get(words.size() - 1).text().matches(".*[\\p{L},-]");
      traits.raise(Trait.ENDS_MID_SENTENCE, open ? 1 : words.isEmpty() ? 0.5 : 0.2);
    }
  }
}
