package io.restaple.detect.cue;

import io.restaple.detect.text.Hit;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lines for To, From, Subject and Date with which a memo or a printed e-mail opens.
 *
 * @param words and numbers are the keys of all that stands on those lines
 */
public record MessageHead(Set<String> words, Set<String> numbers) {
  private static final int FULL = 3;
  private static final String DATE = "";

  /** The share of its words that a repeated head keeps, for all OCR's slips. */
  private static final double REPEATED = 0.85;

  /** Null unless a full head stands above the first paragraph; one below it is quoted. */
  static @Nullable MessageHead on(PageText text, int headerRows) {
    Set<String> labels = new HashSet<>();
    List<List<TextLine>> labelled = new ArrayList<>();
    for (int row = 0; row < headerRows && text.top(row) < text.top(0) + 0.4f; row++) {
      List<TextLine> cells = text.rows().get(row);
      List<String> found = cells.stream().flatMap(line -> labelOf(line).stream()).toList();
      // Labels side by side with nothing between them head the columns of a table.
      if (!found.isEmpty() && (found.size() <= 2 || found.size() < cells.size() - 1)) {
        labels.addAll(found);
        labelled.add(cells);
      } else if (cells.stream().anyMatch(MessageHead::isBareDate)) {
        labels.add(DATE);
        labelled.add(cells);
      }
    }
    if (labels.size() < FULL || labelled.size() < 2) {
      return null;
    }
    MessageHead head = new MessageHead(new HashSet<>(), new HashSet<>());
    labelled.stream()
        .flatMap(List::stream)
        .flatMap(line -> line.tokens().stream())
        .forEach(token -> (token.isWord() ? head.words : head.numbers).add(token.key()));
    return head;
  }

  /** Many memos print their date without a label. */
  private static boolean isBareDate(TextLine line) {
    return line.length() <= 4
        && (line.count(Token.Kind.DATE) > 0
            || (line.has(Theme.MONTH) && line.count(Token.Kind.NUMBER) > 0));
  }

  /** All kinds of date count as one label. */
  private static Optional<String> labelOf(TextLine line) {
    for (Hit hit : line.hits()) {
      boolean known = hit.theme() == Theme.MEMO_LABEL || hit.theme() == Theme.DATE_LABEL;
      if (known
          && hit.start() == 0
          && (line.length() == hit.end() || line.wordAt(hit.end() - 1).matches(".*[:;].*"))) {
        return Optional.of(line.has(Theme.DATE_LABEL, 0) ? DATE : hit.phrase().text());
      }
    }
    return Optional.empty();
  }

  /** Whether it says what an earlier one says, as when a form prints its head on every page. */
  public boolean repeats(MessageHead earlier) {
    return earlier.numbers.containsAll(numbers)
        && words.stream().filter(earlier.words::contains).count() >= REPEATED * words.size();
  }
}
