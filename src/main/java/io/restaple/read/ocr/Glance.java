package io.restaple.read.ocr;

import io.restaple.read.image.Layout;
import io.restaple.read.image.Strip;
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
  static Map<Strip, Strip> choose(Layout layout) {
    Glance glance = new Glance();
    List<Strip> down = layout.strips();
    List<Strip> up =
        down.stream().sorted(Comparator.comparingDouble(s -> -s.box().bottom())).toList();
    List<Strip> byLength = down.stream().sorted(Comparator.comparing(Strip::length)).toList();
    if (down.isEmpty()) {
      return glance.chosen;
    }
    float top = wordy(down).get(0).box().centerY();
    float bottom = wordy(up).get(0).box().centerY();

    glance.take(between(byLength, 0, top + 0.012), EDGE_LINE, 130);
    glance.take(between(byLength, bottom - 0.012, 1), EDGE_LINE, 130);
    glance.take(large(down), 60, 110);
    glance.take(shorter(between(up, Math.min(0.85, bottom - 0.1), 1), SHORT_LINE), SHORT_LINE, 90);
    List<Strip> head = between(down, 0, top + 0.3);
    glance.take(centred(between(down, 0, top + 0.2)), TITLE_LINE, 50);
    // A sparse head leaves room for the subject line, which a letter has below the address.
    glance.take(shorter(between(down, 0, top + 0.45), SHORT_LINE), SHORT_LINE, 270);
    glance.take(head, 50, 90);
    glance.take(shorter(head, TINY_LINE), TINY_LINE, 40);
    glance.take(between(up, 0, 1), OPENING, 60);
    return glance.chosen;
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

  /** The lines that cannot be specks; all lines if there are none. */
  private static List<Strip> wordy(List<Strip> lines) {
    List<Strip> wordy = lines.stream().filter(line -> line.letterCount() >= 3).toList();
    return wordy.isEmpty() ? lines : wordy;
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
  private static List<Strip> large(List<Strip> lines) {
    record Sized(Strip line, double size) {}
    List<Sized> sized =
        wordy(lines).stream()
            .map(line -> new Sized(line, line.typeSize()))
            .sorted(Comparator.comparingDouble(each -> -each.size()))
            .toList();
    double usual = sized.get(sized.size() / 2).size();
    return sized.stream().filter(each -> each.size() > 1.2 * usual).map(Sized::line).toList();
  }
}
