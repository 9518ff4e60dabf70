package io.restaple.detect.cue;

import io.restaple.batch.TypeGuess;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a page says of enclosures.
 *
 * @param heading the keys of its heading if that is like "Enclosure 2" or "Exhibit A"; else empty
 * @param announced whether it has a note of enclosures under its text, as letters do
 * @param types the document types that this note names
 * @param items the words of each item of the note
 * @param headLines the words of each short line in its head
 */
public record Enclosure(
    List<String> heading,
    boolean announced,
    Set<String> types,
    List<Set<String>> items,
    List<Set<String>> headLines) {
  private static final int HEADING_ROWS = 3;
  private static final int SHORT = 8;
  private static final int NOTE_ROWS = 5;
  private static final int HEAD_LINES = 12;

  static Enclosure on(PageText text) {
    List<List<TextLine>> rows = text.rows();
    int note = noteRow(text);
    List<TextLine> listed =
        rows.subList(note, Math.min(rows.size(), note + NOTE_ROWS)).stream()
            .map(row -> row.get(0))
            .takeWhile(
                line -> line.box().top() < text.top(note) + 2.5f * NOTE_ROWS * text.lineHeight())
            .toList();
    return new Enclosure(
        heading(text, note),
        !listed.isEmpty(),
        listed.stream()
            .flatMap(line -> line.hits().stream())
            .filter(hit -> hit.theme() == Theme.TITLE)
            .map(hit -> hit.phrase().type())
            .filter(type -> !type.equals(TypeGuess.UNKNOWN))
            .collect(Collectors.toSet()),
        listed.stream().map(Enclosure::words).filter(words -> !words.isEmpty()).toList(),
        IntStream.range(0, rows.size())
            .takeWhile(text::inHead)
            .mapToObj(rows::get)
            .flatMap(List::stream)
            .filter(line -> line.length() <= SHORT)
            .limit(HEAD_LINES)
            .map(Enclosure::words)
            .toList());
  }

  /** Whether an item of this page's note is what a later page calls itself. */
  public boolean names(PageSummary later) {
    return types.stream().anyMatch(later::isTitled)
        || items.stream()
            .anyMatch(
                item ->
                    later.enclosure().headLines.stream().anyMatch(line -> line.containsAll(item)));
  }

  /**
   * The row of a line such as "Enclosures:" under a farewell or at the foot; past the end if none.
   */
  private static int noteRow(PageText text) {
    boolean closed = false;
    for (int row = 0; row < text.rows().size(); row++) {
      TextLine line = text.rows().get(row).get(0);
      if ((closed || (text.inFoot(row) && !text.inHead(row)))
          && line.has(Theme.ENCLOSURE, 0)
          && line.length() <= SHORT
          && Character.isUpperCase(line.wordAt(0).charAt(0))
          && (closed || !line.has(Theme.PAGE))) {
        return row;
      }
      for (TextLine cell : text.rows().get(row)) {
        closed |= cell.has(Theme.CLOSING) && !cell.has(Theme.ENCLOSURE) && cell.length() <= SHORT;
      }
    }
    return text.rows().size();
  }

  private static List<String> heading(PageText text, int note) {
    return text.rows().stream()
        .limit(Math.min(HEADING_ROWS, note))
        .flatMap(List::stream)
        .filter(
            line ->
                line.has(Theme.ENCLOSURE_HEADING, 0)
                    && line.length() <= SHORT
                    && Character.isUpperCase(line.wordAt(0).charAt(0)))
        .findFirst()
        .map(
            line ->
                line.tokens().stream()
                    .limit(line.has(Theme.ENCLOSURE_HEADING, 1) ? 3 : 2)
                    .map(Token::key)
                    .toList())
        .orElse(List.of());
  }

  private static Set<String> words(TextLine line) {
    Set<String> words = new HashSet<>();
    for (int i = 0; i < line.tokens().size(); i++) {
      Token token = line.tokens().get(i);
      if (token.isWord()
          && token.key().length() >= 4
          && !line.has(Theme.ENCLOSURE, i)
          && !line.has(Theme.COMMON, i)) {
        words.add(token.key());
      }
    }
    return Set.copyOf(words);
  }
}
