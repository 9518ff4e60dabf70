package io.restaple.detect.cue;

import io.restaple.batch.Word;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.TextLine;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Token;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a page's head, compared one by one with those that stand in the same places on
 * another page. It needs no word list. A line that differs between lines that repeat is an entry in
 * a form that was filled in anew; a head that repeats with no such line belongs to one document.
 */
final class HeadLines {
  private static final int MOST = 36;
  private static final int LONGEST = 40;
  private static final float DEPTH = 0.36f;
  private static final float SURE = 0.75f;
  private static final float READABLE = 0.4f;

  /**
   * One line.
   *
   * @param labelEnd the length of the part of the text that ends in a colon, or 0
   * @param confidence of its least sure word; 0 for a line in which no difference counts
   */
  private record Slot(
      float x, float y, String text, int labelEnd, boolean whole, float confidence) {}

  private enum Match {
    SAME,
    UNCLEAR,
    OTHER
  }

  private final List<Slot> slots = new ArrayList<>();

  HeadLines(PageText text) {
    for (int row = 0; row < text.rows().size() && text.top(row) < text.top(0) + DEPTH; row++) {
      List<TextLine> cells = text.rows().get(row);
      boolean body = TextFlow.isProse(cells) || Header.isTable(cells);
      for (int cell = 0; cell < cells.size() && slots.size() < MOST; cell++) {
        TextLine line = cells.get(cell);
        boolean joins = cell + 1 < cells.size() && isBareLabel(line) && !body;
        add(line, joins ? cells.get(++cell) : null, body);
      }
    }
  }

  private static boolean isBareLabel(TextLine line) {
    List<Word> words = line.line().words();
    return !words.isEmpty()
        && words.size() <= 3
        && words.get(words.size() - 1).text().endsWith(":");
  }

  private void add(TextLine line, @Nullable TextLine value, boolean body) {
    StringBuilder text = new StringBuilder();
    int labelEnd = 0;
    float confidence = 1;
    for (TextLine part : value == null ? List.of(line) : List.of(line, value)) {
      for (int i = 0; i < part.tokens().size() && text.length() < LONGEST; i++) {
        text.append(part.tokens().get(i).key());
        if (labelEnd == 0 && part.equals(line) && i < 3 && line.wordAt(i).endsWith(":")) {
          labelEnd = text.length();
        }
      }
      for (Word word : part.line().words()) {
        confidence =
            word.text().length() > 2 ? Math.min(confidence, word.confidence()) : confidence;
      }
    }
    TextLine last = value == null ? line : value;
    boolean counts = line.has(Theme.PAGE) || last.count(Token.Kind.AMOUNT) > 0;
    if (text.length() >= 4) {
      slots.add(
          new Slot(
              line.box().left(),
              line.box().centerY(),
              text.toString(),
              labelEnd,
              !last.isCutShort(),
              !counts && (!body || labelEnd > 0) ? confidence : 0));
    }
  }

  void compare(HeadLines before, PlacedTokens.Offset offset, Gap gap) {
    int kept = 0;
    int waiting = 0;
    int refilled = 0;
    float deepest = 0;
    for (Slot slot : slots) {
      Match match = before.at(slot, offset);
      if (match == Match.SAME) {
        kept++;
        refilled += waiting;
        waiting = 0;
        deepest = slot.y() - slots.get(0).y();
      } else if (match == Match.OTHER) {
        waiting++;
      }
    }
    float framed = Math.min(1, kept / 4f);
    gap.set(Cue.LINES_KEPT, Math.min(1, kept / 12f));
    gap.set(Cue.LINES_KEPT_DEEP, framed * deepest / DEPTH);
    gap.set(Cue.LINES_REFILLED, framed * refilled / (refilled + 1.5f));
    gap.set(Cue.LINES_INTACT, Math.min(1, kept / 8f) / (1 + 3 * refilled));
    entries(before, gap, Cue.ENTRIES_KEPT, Cue.ENTRIES_CHANGED);
  }

  /** Compares what stands after the same label and a colon, wherever in the head. */
  void entries(HeadLines before, Gap gap, Cue keptCue, Cue changedCue) {
    int kept = 0;
    int changed = 0;
    for (Slot slot : slots) {
      Match best = null;
      for (int i = 0; i < before.slots.size() && isFilled(slot); i++) {
        Slot other = before.slots.get(i);
        if (isFilled(other)
            && other.labelEnd() == slot.labelEnd()
            && other.text().regionMatches(0, slot.text(), 0, slot.labelEnd())) {
          best = closer(best, match(slot, other, slot.labelEnd()));
        }
      }
      kept += best == Match.SAME ? 1 : 0;
      changed += best == Match.OTHER ? 1 : 0;
    }
    gap.set(keptCue, kept / (kept + 1.5f + 3 * changed));
    gap.set(changedCue, changed / (changed + 1f));
  }

  /** The share of the lines that the other page has too, or 0 if any was filled in differently. */
  float sameness(HeadLines other, PlacedTokens.Offset offset) {
    int kept = 0;
    int changed = 0;
    for (Slot slot : slots) {
      Match match = other.at(slot, offset);
      kept += match == Match.SAME ? 1 : 0;
      changed += match == Match.OTHER ? 1 : 0;
    }
    return changed > 0 ? 0 : kept / (float) Math.max(1, slots.size());
  }

  private static boolean isFilled(Slot slot) {
    return slot.labelEnd() > 0 && slot.text().length() >= slot.labelEnd() + 2;
  }

  private Match at(Slot slot, PlacedTokens.Offset offset) {
    Match best = null;
    for (Slot own : slots) {
      if (Math.abs(own.y() + offset.y() - slot.y()) < 0.008f
          && Math.abs(own.x() + offset.x() - slot.x()) < 0.05f) {
        best = closer(best, match(slot, own, 0));
      }
    }
    return best == null ? Match.UNCLEAR : best;
  }

  private static Match closer(@Nullable Match one, Match other) {
    return one == null || other.compareTo(one) < 0 ? other : one;
  }

  /** OCR changes a letter here and there, but a changed digit is more often a changed value. */
  private static Match match(Slot one, Slot other, int from) {
    String a = one.text();
    String b = other.text();
    if (!one.whole() || !other.whole()) {
      int shorter = Math.min(a.length(), b.length());
      a = a.substring(0, shorter);
      b = b.substring(0, shorter);
    }
    if (a.equals(b)) {
      return Match.SAME;
    }
    float confidence = Math.min(one.confidence(), other.confidence());
    int slips = 1 + (a.length() - from) / 14;
    if (confidence < READABLE && !mayBeNear(a, b, slips)) {
      return Match.UNCLEAR;
    }
    int distance = LevenshteinDistance.getDefaultInstance().apply(a, b);
    String digits = digitsOf(a);
    String theirs = digitsOf(b);
    boolean renumbered =
        digits.length() >= 3
            && !digits.equals(theirs)
            && (digits.length() == theirs.length() || distance > 2);
    boolean contained = a.contains(b) || b.contains(a);
    if (!renumbered && distance <= slips) {
      return Match.SAME;
    }
    // Dirt lowers the confidence in a word long before it changes most of its letters.
    boolean unlike =
        distance >= Math.max(8, 0.7 * (Math.max(a.length(), b.length()) - one.labelEnd()));
    return confidence >= (unlike ? READABLE : SURE) && !contained && (renumbered || distance > 3)
        ? Match.OTHER
        : Match.UNCLEAR;
  }

  /** A quick test by the letters that each has: one edit changes their counts by two at most. */
  private static boolean mayBeNear(String a, String b, int edits) {
    int[] surplus = new int[32];
    for (int i = 0; i < a.length(); i++) {
      surplus[a.charAt(i) % surplus.length]++;
    }
    for (int i = 0; i < b.length(); i++) {
      surplus[b.charAt(i) % surplus.length]--;
    }
    int differences = 0;
    for (int each : surplus) {
      differences += Math.abs(each);
    }
    return differences <= 2 * edits;
  }

  private static String digitsOf(String text) {
    StringBuilder digits = new StringBuilder();
    text.chars().filter(Character::isDigit).forEach(digits::appendCodePoint);
    return digits.toString();
  }
}
