package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.detect.cue.Labelled.Kind;
import io.restaple.detect.text.Hit;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the numbers, dates, periods and names that a page labels outside its tables. */
final class LabelFinder {
  private static final int MOST = 16;

  private final PageText text;
  private final List<Labelled> found = new ArrayList<>();

  private LabelFinder(PageText text) {
    this.text = text;
  }

  static List<Labelled> on(PageText text, int headerRows) {
    LabelFinder labels = new LabelFinder(text);
    for (int row = 0; row < text.rows().size(); row++) {
      boolean outsideBody =
          (row < headerRows + 2 && text.top(row) < 0.5f) || text.top(row) > 0.9f || row < 4;
      for (int cell = 0; cell < text.rows().get(row).size(); cell++) {
        TextLine line = text.rows().get(row).get(cell);
        for (Hit hit : line.hits()) {
          if (hit.theme() == Theme.IDENTIFIER
              || (outsideBody && line.length() <= 14 && labels.found.size() < MOST)) {
            labels.read(row, cell, hit);
          }
        }
      }
    }
    return List.copyOf(labels.found);
  }

  private void read(int row, int cell, Hit hit) {
    TextLine line = text.rows().get(row).get(cell);
    Kind kind = kindOf(line, hit);
    if (kind == null) {
      return;
    }
    if (kind == Kind.HINTED) {
      boolean isName =
          line.has(Theme.PERSON_LABEL, hit.end() - 1) && !line.has(Theme.NUMBER, hit.end());
      boolean isDate =
          line.has(Theme.PERIOD_LABEL, hit.end() - 1) || line.has(Theme.DATE_LABEL, hit.end() - 1);
      String value = valueOf(row, cell, hit, isDate ? Kind.PERIOD : kind);
      value = value.isEmpty() && isName ? valueOf(row, cell, hit, Kind.PERSON) : value;
      add(kind, hit.phrase().type(), value);
      add(Kind.DOCUMENT, hit.phrase().type(), value);
    } else {
      // "Order date" and "invoice date" are different labels.
      int from =
          kind == Kind.OTHER || kind == Kind.DATE ? Math.max(0, hit.start() - 1) : hit.start();
      add(kind, line.tokens().get(from).key(), valueOf(row, cell, hit, kind));
    }
  }

  private void add(Kind kind, String label, String value) {
    Labelled labelled = new Labelled(kind, label, value);
    if (!value.isEmpty() && !found.contains(labelled)) {
      found.add(labelled);
    }
  }

  /** Looks in the rest of the line, then in the cell to the right, then in the one below. */
  private String valueOf(int row, int cell, Hit hit, Kind kind) {
    TextLine line = text.rows().get(row).get(cell);
    int end = hit.end();
    while (line.has(Theme.NUMBER, end)
        || (kind == Kind.PERSON && line.has(Theme.PERSON_LABEL, end))) {
      end++;
    }
    List<Token> rest = line.tokens().subList(end, line.tokens().size());
    // Without a colon, "Name of firm" would be a label with the value "of firm".
    boolean announced = kind != Kind.PERSON || line.wordAt(end - 1).endsWith(":");
    String value = announced ? valueIn(rest, kind) : "";
    List<TextLine> cells = text.rows().get(row);
    if (rest.isEmpty() && cell + 1 < cells.size()) {
      TextLine right = cells.get(cell + 1);
      boolean near = right.box().left() - line.box().right() < 0.3f;
      value = near && !isLabel(right) ? valueIn(right.tokens(), kind) : "";
    }
    if (value.isEmpty() && (rest.isEmpty() || end > hit.end())) {
      value = valueUnder(row, line.tokens().subList(hit.start(), end), kind);
    }
    return value;
  }

  private String valueUnder(int row, List<Token> label, Kind kind) {
    Box box = label.get(0).box().union(label.get(label.size() - 1).box());
    TextLine below = text.below(row, box);
    if (below == null || isLabel(below)) {
      return "";
    }
    return valueIn(
        below.tokens().stream().filter(t -> t.box().right() > box.left()).toList(), kind);
  }

  private static boolean isLabel(TextLine line) {
    return line.has(Theme.PERSON_LABEL) || line.has(Theme.DATE_LABEL, 0) || line.has(Theme.PAGE, 0);
  }

  private static @Nullable Kind kindOf(TextLine line, Hit hit) {
    return switch (hit.theme()) {
      case IDENTIFIER -> Kind.HINTED;
      case DOCUMENT_LABEL -> Kind.DOCUMENT;
      case ACCOUNT_LABEL -> Kind.ACCOUNT;
      case DATE_LABEL -> line.has(Theme.PERIOD_LABEL) ? null : Kind.DATE;
      case PERIOD_LABEL -> Kind.PERIOD;
      case PERSON_LABEL -> line.has(Theme.NUMBER, hit.end()) ? null : Kind.PERSON;
      case NUMBER -> kindOfNumber(line, hit.start() - 1);
      default -> null;
    };
  }

  private static @Nullable Kind kindOfNumber(TextLine line, int before) {
    boolean known =
        line.has(Theme.DOCUMENT_LABEL, before)
            || line.has(Theme.ACCOUNT_LABEL, before)
            || line.has(Theme.ISSUER_LABEL, before);
    return known ? null : Kind.OTHER;
  }

  private static String valueIn(List<Token> tokens, Kind kind) {
    StringBuilder value = new StringBuilder();
    switch (kind) {
      case PERSON ->
          tokens.stream().limit(3).takeWhile(Token::isWord).forEach(t -> value.append(t.key()));
      case DATE, PERIOD -> {
        List<Token> parts = tokens.subList(0, Math.min(tokens.size(), kind == Kind.DATE ? 3 : 8));
        for (Token part : parts) {
          value.append(part.key());
          if (kind == Kind.DATE && part.kind() == Token.Kind.DATE) {
            break;
          }
        }
        if (parts.stream().limit(3).allMatch(Token::isWord)) {
          return "";
        }
      }
      default -> appendNumber(tokens, value);
    }
    return value.length() >= (kind == Kind.HINTED ? 1 : kind == Kind.PERSON ? 5 : 3)
        ? value.toString()
        : "";
  }

  /** A number may have a short prefix, and may be printed in groups. */
  private static void appendNumber(List<Token> tokens, StringBuilder value) {
    int next = 0;
    if (tokens.size() > 1 && tokens.get(0).isWord() && tokens.get(0).key().length() <= 3) {
      next++;
    }
    int end = Math.min(tokens.size(), next + 4);
    while (next < end && tokens.get(next).kind() == Token.Kind.NUMBER) {
      String group = tokens.get(next++).key();
      value.append(group);
      if (group.length() > 4) {
        return;
      }
    }
  }
}
