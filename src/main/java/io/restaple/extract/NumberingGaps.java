package io.restaple.extract;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Layout.Row;
import io.restaple.extract.text.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the printed page numbers that a document skips. */
final class NumberingGaps {
  private static final List<String> PAGE_WORDS = Phrases.list("page");
  private static final Pattern NUMBERED =
      Pattern.compile(
          ("(?i)(?<!\\p{L} )\\b(?:" + String.join("|", PAGE_WORDS) + ")[ :.]*(\\d{1,3})")
              + ("(?: *(?:/|"
                  + String.join("|", Phrases.list("page.of"))
                  + ") *(\\d{1,3}))?(?!\\d)"));
  private static final Pattern BARE = Pattern.compile("(?i)(\\d{1,3}) ?(?:of|/) ?(\\d{1,3})");

  /** A fax machine's own count runs over the whole stack. */
  private static final Pattern FAX = Pattern.compile("(?i)\\bfax\\b|\\d\\d:\\d\\d");

  private static final float HEAD = 0.25f;
  private static final float FOOT = 0.8f;

  /** The total is 0 where none is printed. */
  private record Printed(int number, int total) {}

  private NumberingGaps() {}

  /** The same, without the cost of laying out the body of each page. */
  static List<String> on(List<Page> pages) {
    return in(Layout.of(pages.stream().map(NumberingGaps::headAndFoot).toList()));
  }

  /** One line stays in any case, so that the page still counts. */
  private static Page headAndFoot(Page page) {
    List<Line> read = page.lines().stream().filter(line -> !line.words().isEmpty()).toList();
    List<Line> outer =
        read.stream()
            .filter(line -> line.box().top() <= HEAD || line.box().bottom() >= FOOT)
            .toList();
    return page.withLines(outer.isEmpty() ? read.stream().limit(1).toList() : outer);
  }

  /** Unnumbered pages may stand for the numbers between; blank ones may not. */
  static List<String> in(Layout layout) {
    List<Integer> pages = layout.rows().stream().map(Row::page).distinct().toList();
    List<String> warnings = new ArrayList<>();
    int position = 0;
    Printed last = new Printed(0, 0);
    for (Map.Entry<Integer, Printed> entry : numbers(layout).entrySet()) {
      int here = pages.indexOf(entry.getKey()) + 1;
      Printed printed = entry.getValue();
      if (printed.number() - last.number() > here - position) {
        String before = position == 0 ? "starts at " : "goes from " + last.number() + " to ";
        warnings.add(missing(before + printed.number() + " on page " + entry.getKey()));
      }
      position = here;
      last = printed;
    }
    if (last.total() - last.number() > pages.size() - position) {
      warnings.add(missing("ends at " + last.number() + " of " + last.total()));
    }
    return warnings;
  }

  private static String missing(String how) {
    return "likely a missing page: the printed numbering " + how;
  }

  private static @Nullable Matcher numberIn(Row row) {
    String text = row.whole().text();
    // The quick test spares most rows the regular expression.
    if (PAGE_WORDS.stream().anyMatch(text.toLowerCase(Locale.ROOT)::contains)) {
      Matcher worded = NUMBERED.matcher(text);
      if (worded.find()) {
        return worded;
      }
    }
    Matcher bare = BARE.matcher(row.cells().get(row.cells().size() - 1).text());
    return row.box().centerY() > 0.92f && bare.matches() ? bare : null;
  }

  private static Map<Integer, Printed> numbers(Layout layout) {
    Map<Integer, Printed> numbers = new LinkedHashMap<>();
    for (Row row : layout.rows()) {
      float y = row.box().centerY();
      if ((y > HEAD && y < FOOT) || (y < 0.06f && FAX.matcher(row.whole().text()).find())) {
        continue;
      }
      Matcher found = numberIn(row);
      if (found != null) {
        int number = Integer.parseInt(found.group(1));
        int total = found.group(2) == null ? 0 : Integer.parseInt(found.group(2));
        if (number > 0 && (total == 0 || number <= total)) {
          numbers.merge(
              row.page(),
              new Printed(number, total),
              (a, b) -> b.total() > 0 || a.total() == 0 ? b : a);
        }
      }
    }
    return numbers;
  }
}
