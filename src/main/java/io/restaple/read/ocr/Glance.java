package io.restaple.read.ocr;

import io.restaple.batch.Box;
import io.restaple.read.image.LinePlaces;
import io.restaple.read.image.Strip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses the lines that tell most about where a page belongs.
 *
 * <p>OCR costs by the character, and a boundary shows in few of them: page numbers and references
 * at the very top and bottom, the title, and the short labelled lines of the head. So each of these
 * zones has a budget of characters, and a line of running text gets only its first words read.
 */
final class Glance {
  private static final int EDGE_LINE = 90;
  private static final int TITLE_LINE = 80;
  private static final int SHORT_LINE = 42;
  private static final int OPENING = 22;
  private static final int TINY_LINE = 16;

  /** Each line costs this many characters beyond its own. */
  private static final int OVERHEAD = 3;

  private final Map<Strip, Strip> chosen = new HashMap<>();

  private Glance() {}

  /** Maps each line that is worth reading to the part of it to read. */
  static Map<Strip, Strip> choose(LinePlaces layout) {
    Glance glance = new Glance();
    List<Strip> all = layout.strips();
    List<Strip> print = all.stream().filter(Strip::isPrint).toList();
    if (print.size() < 3) {
      glance.take(all, SHORT_LINE, 300);
    } else {
      List<Strip> few = all.stream().filter(line -> line.letterCount() < 3).toList();
      glance.takeEdges(print, few);
      glance.takeHead(print);
      glance.takeEnd(print);
      // Type that a stamp or a signature has crossed, and the shortest values.
      float top = firstSolid(print);
      glance.take(shorter(between(all, top - 0.03, top + 0.3), SHORT_LINE), SHORT_LINE, 45);
    }
    return glance.chosen;
  }

  /** Page numbers and running lines. A bare number may stand beyond the last line of words. */
  private void takeEdges(List<Strip> print, List<Strip> few) {
    float top = firstSolid(print);
    float bottom = firstSolid(reversed(print));
    List<Strip> byLength = print.stream().sorted(Comparator.comparing(Strip::length)).toList();
    List<Strip> digits =
        few.stream()
            .filter(line -> Math.abs(line.box().centerX() - 0.5) < 0.47)
            .sorted(Comparator.comparingDouble(line -> Math.abs(line.box().centerX() - 0.5)))
            .toList();
    take(between(digits, 0, top + 0.012), TINY_LINE, 20);
    take(between(digits, Math.min(0.85, bottom - 0.012), 1), TINY_LINE, 20);
    take(between(byLength, 0, top + 0.012), EDGE_LINE, 120);
    take(between(byLength, bottom - 0.012, 1), EDGE_LINE, 110);
    List<Strip> foot = between(reversed(print), Math.min(0.85, bottom - 0.1), 1);
    take(shorter(foot, SHORT_LINE), SHORT_LINE, 70);
  }

  private void takeHead(List<Strip> print) {
    float top = firstSolid(print);
    double usual = usualSize(print);
    take(large(print, usual), 60, 100);
    take(centred(between(print, 0, top + 0.2)), TITLE_LINE, 50);
    // A greeting or a subject stands just above the first paragraph, however full the letterhead.
    List<Strip> body = paragraphs(print, usual);
    if (!body.isEmpty()) {
      float start = body.get(0).box().top();
      take(between(reversed(print), start - 0.12, start), SHORT_LINE, 55);
      take(body.subList(0, 1), OPENING, 1);
    }
    // The small print of a letterhead says less than what was typed under it.
    List<Strip> upper = shorter(between(print, 0, top + 0.45), SHORT_LINE);
    take(upper.stream().filter(line -> line.typeSize() >= 0.8 * usual).toList(), SHORT_LINE, 220);
    take(upper, SHORT_LINE, 50);
    take(between(print, 0, top + 0.3), 50, 80);
    take(shorter(between(print, 0, top + 0.3), TINY_LINE), TINY_LINE, 30);
  }

  /** A farewell follows the last paragraph; a total is among the last lines. */
  private void takeEnd(List<Strip> print) {
    double usual = usualSize(print);
    List<Strip> body = paragraphs(print, usual);
    if (!body.isEmpty()) {
      float end = body.get(body.size() - 1).box().bottom();
      take(shorter(between(print, end, 1), OPENING + 4), OPENING + 4, 40);
    }
    take(reversed(print), OPENING, 50);
  }

  /** The long lines in the body's type that have another right under them. */
  private static List<Strip> paragraphs(List<Strip> lines, double usual) {
    List<Strip> body = new ArrayList<>();
    for (int i = 0; i + 1 < lines.size(); i++) {
      Box line = lines.get(i).box();
      Box next = lines.get(i + 1).box();
      if (line.width() > 0.5
          && lines.get(i).typeSize() > 0.85 * usual
          && lines.get(i).typeSize() < 1.25 * usual
          && next.top() - line.top() < 3 * line.height()
          && next.left() < line.left() + 0.05) {
        body.add(lines.get(i));
      }
    }
    return body;
  }

  /** Reads lines in order until the budget is spent; of a longer line, only the opening. */
  private void take(List<Strip> lines, int longest, int budget) {
    double left = budget;
    for (Strip line : lines) {
      if (left <= 0) {
        return;
      }
      if (!chosen.containsKey(line)) {
        Strip part =
            line.length() <= longest ? line : line.start(Math.max(OPENING, longest * 2 / 3));
        chosen.put(line, part);
        left -= part.length() + OVERHEAD;
      }
    }
  }

  /** Where the first line stands that cannot be a row of specks. */
  private static float firstSolid(List<Strip> lines) {
    return lines.stream()
        .filter(line -> line.letterCount() >= 8 || line.typeSize() > 0.075)
        .findFirst()
        .orElse(lines.get(0))
        .box()
        .centerY();
  }

  private static List<Strip> reversed(List<Strip> lines) {
    List<Strip> up = new ArrayList<>(lines);
    Collections.reverse(up);
    return up;
  }

  private static List<Strip> between(List<Strip> lines, double top, double bottom) {
    return lines.stream()
        .filter(line -> line.box().centerY() >= top && line.box().centerY() <= bottom)
        .toList();
  }

  private static List<Strip> shorter(List<Strip> lines, int length) {
    return lines.stream().filter(line -> line.length() <= length).toList();
  }

  /** Long titles in the body's type, which stand in the middle and well inside the margins. */
  private static List<Strip> centred(List<Strip> lines) {
    return lines.stream()
        .filter(line -> line.length() > SHORT_LINE && line.length() <= TITLE_LINE)
        .filter(line -> Math.abs(line.box().centerX() - 0.5) < 0.025 && line.box().left() > 0.16)
        .toList();
  }

  /** Headings: lines in larger type than most of the page, the largest first. */
  private static List<Strip> large(List<Strip> lines, double usual) {
    return lines.stream()
        .filter(line -> line.typeSize() > 1.2 * usual)
        .sorted(Comparator.comparingDouble(line -> -line.typeSize()))
        .toList();
  }

  /** The size of the type that half of the letters reach. */
  private static double usualSize(List<Strip> lines) {
    List<Strip> bySize = lines.stream().sorted(Comparator.comparing(Strip::typeSize)).toList();
    int left = lines.stream().mapToInt(Strip::letterCount).sum() / 2;
    int next = 0;
    while ((left -= bySize.get(next).letterCount()) > 0) {
      next++;
    }
    return bySize.get(next).typeSize();
  }
}
