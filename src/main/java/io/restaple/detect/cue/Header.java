package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.batch.Word;
import io.restaple.detect.text.Hit;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Measures what first pages have at the top: heading, addresses, date, greeting. */
final class Header {
  private static final Pattern MAIL = Pattern.compile("@\\w|\\d:\\d\\d\\b|^Sent:");

  private Header() {}

  /** The number of rows above the first table or paragraph. */
  static int rows(PageText text) {
    List<List<TextLine>> rows = text.rows();
    for (int row = 0; row < rows.size(); row++) {
      boolean paragraph =
          row + 1 < rows.size()
              && TextFlow.isProse(rows.get(row))
              && TextFlow.isProse(rows.get(row + 1));
      if (paragraph || isTable(rows.get(row))) {
        return row;
      }
    }
    return rows.size();
  }

  static boolean isTable(List<TextLine> row) {
    int columns = 0;
    int amounts = 0;
    for (TextLine line : row) {
      columns += line.has(Theme.COLUMN) && line.length() <= 5 ? 1 : 0;
      amounts += line.count(Token.Kind.AMOUNT);
    }
    return columns >= 2 || (row.size() >= 3 && amounts >= 1);
  }

  static void measure(PageText text, int headerRows, Traits traits) {
    List<List<TextLine>> rows = text.rows();
    float depth = text.top(Math.min(headerRows, rows.size() - 1)) - text.top(0);
    traits.raise(Trait.HEADER_DEPTH, depth / 0.35);
    traits.raise(
        Trait.STARTS_WITH_TABLE,
        headerRows < rows.size() && isTable(rows.get(headerRows)) ? 1 - depth / 0.12 : 0);
    int lines = 0;
    int shortLines = 0;
    Set<String> memoLabels = new HashSet<>();
    for (int row = 0; row < rows.size() && text.top(row) < text.top(0) + 0.5f; row++) {
      for (TextLine line : rows.get(row)) {
        blocks(line, text.inHead(row) ? 1 : 0.5, traits);
        memoLabel(line).ifPresent(memoLabels::add);
        if (text.inHead(row)) {
          heading(text, row, line, traits);
          remarks(text, row, line, traits);
          traits.add(Trait.HEAD_WORDS, isLegible(line) ? line.count(Token.Kind.WORD) / 60.0 : 0);
          lines++;
          shortLines += line.box().width() < 0.4f && row < headerRows ? 1 : 0;
        }
      }
      if (row > 1 && text.inHead(row - 1)) {
        traits.raise(Trait.HEAD_SPACE, (text.top(row) - text.top(row - 1)) / 0.12);
      }
    }
    traits.raise(Trait.SHORT_HEAD_LINES, shortLines / (lines + 4.0));
    traits.raise(Trait.MEMO_LABELS, memoLabels.size() / 3.0);
  }

  /** To, From or Subject, as the label of a line. */
  private static Optional<String> memoLabel(TextLine line) {
    if (!line.has(Theme.MEMO_LABEL)) {
      return Optional.empty();
    }
    return line.hits().stream()
        .filter(hit -> hit.theme() == Theme.MEMO_LABEL && hit.start() == 0)
        .filter(hit -> line.wordAt(0).endsWith(":") || line.length() == 1)
        .map(hit -> hit.phrase().text())
        .findFirst();
  }

  private static void heading(PageText text, int row, TextLine line, Traits traits) {
    Box box = line.box();
    if (isLegible(line)) {
      traits.raise(Trait.LARGE_HEADING, (Titles.size(text, line) - 1) / 1.5);
      traits.raise(Trait.HEADING_HEIGHT, box.height() / Math.max(1, text.aspect()) / 0.03);
      boolean centred = Math.abs(box.centerX() - 0.5f) < 0.04f && box.width() < 0.62f;
      if (centred && text.rows().get(row).size() == 1 && !line.has(Theme.PAGE)) {
        traits.add(Trait.CENTRED_HEADING, 0.25);
      }
    }
  }

  private static void remarks(PageText text, int row, TextLine line, Traits traits) {
    int tokens = line.length();
    boolean spelledDate = line.has(Theme.MONTH) && line.count(Token.Kind.NUMBER) > 0;
    if (tokens <= 8 && (spelledDate || line.count(Token.Kind.DATE) > 0)) {
      traits.raise(Trait.HEAD_DATE, text.rows().get(row).size() <= 3 ? 1 : 0.5);
    }
    if (tokens <= 5 && spelledDate && text.rows().get(row).size() == 1) {
      traits.raise(Trait.DATELINE, 1);
    }
    traits.add(Trait.HEAD_AMOUNTS, line.count(Token.Kind.AMOUNT) / 10.0);
    if (tokens <= 8 && (line.has(Theme.TOTAL) || line.has(Theme.CLOSING))) {
      traits.add(Trait.ENDING_IN_HEAD, 0.5);
    }
    if (tokens <= 9 && line.has(Theme.ANNEX) && text.top(row) < text.top(0) + 0.12f) {
      traits.raise(Trait.ANNEX_HEADING, row < 3 ? 1 : 0.5);
    }
  }

  private static void blocks(TextLine line, double weight, Traits traits) {
    boolean brief = line.length() <= 9;
    for (Hit hit : line.hits()) {
      boolean leads = hit.start() == 0;
      switch (hit.theme()) {
        case ADDRESSEE -> traits.add(Trait.ADDRESSEE, brief && leads ? weight / 3 : 0);
        case CONTACT -> traits.add(Trait.CONTACT, weight / 3);
        case FIRM -> traits.add(Trait.FIRM, brief ? weight / 3 : 0);
        case SALUTATION -> traits.raise(Trait.SALUTATION, brief && leads ? 1 : 0);

        case OPENING -> traits.add(Trait.OPENING, leads || hit.length() > 1 ? 0.4 : 0);
        case OPENING_BALANCE -> traits.raise(Trait.OPENING_BALANCE, 1);
        default -> {}
      }
    }
    if (weight == 1 && !line.has(Theme.CONTACT) && isOfMail(line.line().text())) {
      traits.add(Trait.MAIL_HEADER, 0.5);
    }
    if (line.length() <= 14 && (isStreet(line) || hasPostcode(line))) {
      traits.add(Trait.ADDRESS, weight / 4);
    }
  }

  private static boolean isOfMail(String line) {
    return (line.indexOf('@') >= 0 || line.indexOf(':') >= 0) && MAIL.matcher(line).find();
  }

  private static boolean isStreet(TextLine line) {
    if (line.count(Token.Kind.NUMBER) == 0) {
      return false;
    }
    for (Token token : line.tokens()) {
      // German and Dutch join the word for street to the name.
      String key = token.key();
      if (key.endsWith("str")
          || key.endsWith("straat")
          || (key.endsWith("e") && key.indexOf("stra") > 2)) {
        return true;
      }
    }
    return line.has(Theme.STREET);
  }

  /** Five digits before or after a town, or a British or Canadian code at the end. */
  private static boolean hasPostcode(TextLine line) {
    List<Token> tokens = line.tokens();
    int last = tokens.size() - 1;
    if (last < 1 || line.has(Theme.NUMBER) || line.has(Theme.DOCUMENT_LABEL)) {
      return false;
    }
    Token end = tokens.get(last);
    int length = end.key().length();
    if (end.kind() == Token.Kind.NUMBER) {
      return tokens.get(last - 1).isWord()
          ? last >= 2 && (length == 5 || length == 9)
          : length == 3 && Character.isLetter(tokens.get(last - 1).key().charAt(0));
    }
    Token code = tokens.get(0).isWord() ? tokens.get(1) : tokens.get(0);
    return last <= 4
        && end.isWord()
        && code.kind() == Token.Kind.NUMBER
        && code.key().length() == 5;
  }

  /** Whether the line has a real word, rather than what OCR makes of a picture. */
  static boolean isLegible(TextLine line) {
    for (Word word : line.line().words()) {
      if (word.confidence() >= 0.6f && word.text().length() >= 3) {
        return true;
      }
    }
    return false;
  }
}
