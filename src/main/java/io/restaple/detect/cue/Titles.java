package io.restaple.detect.cue;

import io.restaple.batch.Box;
import io.restaple.detect.text.Hit;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.Phrase;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the titles and phrases that tell a document's type. */
final class Titles {
  /**
   * A gas bill may call itself an invoice. With enough words of its own, it takes that title too.
   */
  private static final Map<String, String> BROADER =
      Map.of("utility_bill", "invoice", "tax_form", "form", "lab_report", "report");

  private static final float ENOUGH_WORDS = 2.5f;
  private static final float HEADING = 0.45f;
  private static final double CAPITALS = 1.15;

  /** A till's strip says as much as this many typical words, even under the title "Tax invoice". */
  private static final float TILL_WORDS = 4;

  private Titles() {}

  /** Only the types that have any sign. */
  static Map<String, TypeSigns> on(PageText text) {
    Map<String, TypeSigns> signs = new HashMap<>();
    Set<String> counted = new HashSet<>();
    for (int row = 0; row < text.rows().size(); row++) {
      for (TextLine line : text.rows().get(row)) {
        for (Hit hit : line.hits()) {
          String type = hit.phrase().type();
          if (hit.theme() == Theme.TITLE) {
            signs.merge(type, title(text, row, line, hit), TypeSigns::and);
          } else if (!type.isEmpty() && counted.add(type + hit.phrase().keys())) {
            signs.merge(type, word(hit.phrase()), TypeSigns::and);
          }
        }
      }
    }
    if (isTillRoll(text)) {
      signs.merge("receipt", new TypeSigns(0, false, false, TILL_WORDS, 0), TypeSigns::and);
    }
    BROADER.forEach(
        (type, broader) -> {
          TypeSigns own = signs.getOrDefault(type, TypeSigns.NONE);
          if (own.words() >= ENOUGH_WORDS) {
            signs.put(type, own.and(signs.getOrDefault(broader, TypeSigns.NONE)));
          }
        });
    signs.values().removeIf(TypeSigns.NONE::equals);
    return Map.copyOf(signs);
  }

  /** The types that a heading names. "Invoice No" in a running head is a label, however large. */
  static Set<String> headings(PageText text) {
    Set<String> types = new HashSet<>();
    for (int row = 0; row < text.rows().size(); row++) {
      for (TextLine line : text.rows().get(row)) {
        for (Hit hit : line.hits()) {
          if (hit.theme() == Theme.TITLE
              && !line.has(Theme.NUMBER, hit.end())
              && !line.has(Theme.CONTINUED)
              && !startsLabel(line, hit)
              && title(text, row, line, hit).title() > HEADING) {
            types.add(hit.phrase().type());
          }
        }
      }
    }
    return Set.copyOf(types);
  }

  /** A long and narrow strip of print with sums on it. */
  private static boolean isTillRoll(PageText text) {
    Box print = null;
    int sums = 0;
    for (List<TextLine> row : text.rows()) {
      for (TextLine line : row) {
        if (Header.isLegible(line)) {
          print = print == null ? line.box() : print.union(line.box());
          sums += line.count(Token.Kind.AMOUNT) > 0 ? 1 : 0;
        }
      }
    }
    return print != null
        && text.rows().size() >= 10
        && sums >= 2
        && print.width() * text.aspect() < 0.52f * print.height();
  }

  private static TypeSigns word(Phrase phrase) {
    return phrase.isFromChannel()
        ? new TypeSigns(0, false, false, 0, 1)
        : new TypeSigns(0, false, false, isTelling(phrase) ? 1 : 0.5f, 0);
  }

  /** Several words, or one long compound. */
  private static boolean isTelling(Phrase phrase) {
    return phrase.keys().size() > 1 || phrase.text().length() > 11;
  }

  /** The height of a line against the body text. Capitals have no descenders, so they gain. */
  static double size(PageText text, TextLine line) {
    return line.box().height() / text.lineHeight() * (isInCapitals(line) ? CAPITALS : 1);
  }

  /** Whether its {@link #size} is above this. */
  static boolean isLarger(PageText text, TextLine line, double size) {
    return line.box().height() / text.lineHeight() * CAPITALS > size && size(text, line) > size;
  }

  private static TypeSigns title(PageText text, int row, TextLine line, Hit hit) {
    if (isPartOfLongerTitle(line, hit)) {
      return TypeSigns.NONE;
    }
    double size = size(text, line);
    double depth = text.top(row) - text.top(0);
    double place = depth < 0.2 ? 1 : depth < 0.42 ? 0.8 : size > 1.3 ? 0.5 : 0.15;
    boolean numbered = line.has(Theme.NUMBER, hit.end()) || isNumber(line, hit.end());
    boolean label = numbered || startsLabel(line, hit);
    double alone = aloneness(line, hit) * (numbered ? 0.6 : label ? 0.2 : 1);
    double large = Math.max(0, Math.min(1, (size - 1.05) / 0.6));
    boolean centred = Math.abs(line.box().centerX() - 0.5f) < 0.04f && line.box().width() < 0.7f;
    double apart = text.rows().get(row).size() > 1 ? 0 : centred ? 0.2 : 0.05;
    double shown = Math.min(1, 0.35 + 0.45 * large + apart + (isInCapitals(line) ? 0.15 : 0));
    // A large line is a title even with a number or some more words in it.
    double title = place * shown * (alone + (1 - alone) * 0.7 * large);
    boolean specific = isTelling(hit.phrase()) || hit.phrase().isFromChannel();
    return new TypeSigns(
        title < 0.05 ? 0 : (float) title, specific && title >= 0.05, label && depth < 0.42, 0, 0);
  }

  private static boolean isPartOfLongerTitle(TextLine line, Hit hit) {
    for (Hit other : line.hits()) {
      boolean covers = other.start() <= hit.start() && other.end() >= hit.end();
      if (covers && other.length() > hit.length() && other.theme() == Theme.TITLE) {
        return true;
      }
    }
    return false;
  }

  /** 1 for a line that has no other words. */
  private static double aloneness(TextLine line, Hit hit) {
    int others = line.count(Token.Kind.WORD) - hit.length() + line.length() - line.tokens().size();
    if (line.has(Theme.NUMBER, hit.end())) {
      others--;
    }
    boolean lowerCase = Character.isLowerCase(line.wordAt(hit.start()).charAt(0));
    // "Mutual Supply Agreement" ends in its type.
    boolean ends = hit.end() == line.tokens().size() && !line.isCutShort();
    double fade = lowerCase ? 0.5 : isInCapitals(line) || ends ? 0.93 : 0.8;
    return Math.pow(fade, Math.max(0, others));
  }

  private static boolean startsLabel(TextLine line, Hit hit) {
    int next = hit.end();
    return line.has(Theme.DATE_LABEL, next)
        || line.has(Theme.DATE_LABEL, hit.start() - 1)
        || line.has(Theme.TOTAL, next)
        || line.has(Theme.ADDRESSEE, next)
        || line.has(Theme.PERIOD_LABEL, next)
        || line.has(Theme.COLUMN, next)
        || line.wordAt(next - 1).endsWith(":");
  }

  private static boolean isNumber(TextLine line, int token) {
    return token < line.tokens().size() && line.tokens().get(token).kind() == Token.Kind.NUMBER;
  }

  private static boolean isInCapitals(TextLine line) {
    int upper = 0;
    for (var word : line.line().words()) {
      for (int i = 0; i < word.text().length(); i++) {
        char c = word.text().charAt(i);
        upper += Character.isUpperCase(c) ? 1 : Character.isLowerCase(c) ? -4 : 0;
      }
    }
    return upper >= 3;
  }
}
