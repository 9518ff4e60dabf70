package io.restaple.read.ocr;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import io.restaple.read.image.Rows;
import io.restaple.read.image.Scan;
import io.restaple.read.image.Strip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Reads the doubtful lines of a page's head again, with more care. A letterhead is the hardest
 * print on a page: it is small or ornate, and touches a logo.
 */
public final class LetterheadReader {
  private static final float HEAD = 0.3f;

  private static final float SURE = 0.93f;
  private static final float LEGIBLE = 0.6f;

  /** The best of several readings is surer than it should be, unless another one bears it out. */
  private static final float ALONE = 0.9f;

  /** Only a text layer is certain. */
  private static final float SUREST = 0.99f;

  private static final float AGREED = 0.2f;
  private static final float CLEAR_LEAD = 0.1f;

  /** A reading without the logo is the better one, if it has nearly all that was legible. */
  private static final double KEPT = 0.9;

  private static final int MOST_CHARACTERS = 500;

  private record Reading(Strip strip, Line line) {}

  private final OcrEngine engine;
  private final Runnable checkTime;

  /** {@code checkTime} runs before each line, and throws to give up. */
  public LetterheadReader(OcrEngine engine, Runnable checkTime) {
    this.engine = engine;
    this.checkTime = checkTime;
  }

  /** Takes a reading of the same image, and keeps each line of it that reads no better. */
  public Page improve(Page page, Scan scan) {
    Map<Box, Line> known = new HashMap<>();
    page.lines().forEach(line -> known.put(line.box(), line));
    List<Reading> readings = new ArrayList<>();
    double left = MOST_CHARACTERS;
    List<Strip> strips = scan.layout(page.turn()).strips();
    for (Strip strip : strips) {
      Line line = known.get(strip.box());
      if (line == null) {
        continue;
      }
      if (left > 0 && strip.box().top() < HEAD && isDoubtful(line)) {
        left -= strip.length();
        // What runs into another line may hold its first letter, and must stay in sight.
        boolean free = strips.stream().noneMatch(next -> runsInto(strip.box(), next.box()));
        readings.addAll(again(strip, line, free));
      } else {
        readings.add(new Reading(strip, line));
      }
    }
    return page.withLines(
        Rows.of(readings, each -> each.strip.levelBox()).stream()
            .flatMap(List::stream)
            .map(Reading::line)
            .toList());
  }

  /** A legible line is parted only for a clear gain, as a cut may go through a word. */
  private List<Reading> again(Strip strip, Line first, boolean mayPart) {
    Reading whole = best(strip, first);
    List<Word> words = whole.line.words();
    if (mayPart && isDoubtful(whole.line)) {
      double needed =
          words.stream().anyMatch(word -> word.confidence() < LEGIBLE) ? KEPT : 1 / KEPT;
      List<Reading> runs =
          strip.evenRuns().stream()
              .map(run -> best(run, whole.line))
              .filter(run -> !run.line.words().isEmpty())
              .toList();
      double merit = runs.stream().mapToDouble(run -> merit(run.line.words())).sum();
      if (merit > needed * Math.max(merit(words), merit(first.words()))) {
        return runs;
      }
    }
    return List.of(merit(words) > KEPT * merit(first.words()) ? whole : new Reading(strip, first));
  }

  private static boolean runsInto(Box one, Box next) {
    return Math.abs(next.left() - one.right()) < Box.TOUCHING
        && one.top() < next.centerY()
        && next.centerY() < one.bottom();
  }

  private static boolean isDoubtful(Line line) {
    return line.isCutShort() || line.words().stream().anyMatch(word -> word.confidence() < SURE);
  }

  private Reading best(Strip run, Line first) {
    List<List<Word>> tries = new ArrayList<>(List.of(read(run, false)));
    if (isDoubtful(new Line(run.box(), tries.get(0)))) {
      tries.add(read(run, true));
      run.inEvenCapitals()
          .ifPresent(even -> tries.addAll(List.of(read(even, false), read(even, true))));
    }
    List<Word> best = Collections.max(tries, Comparator.comparingDouble(LetterheadReader::merit));
    tries.remove(best);
    tries.add(first.words());
    List<Word> others = tries.stream().flatMap(List::stream).toList();
    return new Reading(
        run, new Line(run.box(), best.stream().map(word -> weighed(word, others)).toList()));
  }

  /** A word is as sure as the other readings of its place make it. */
  private static Word weighed(Word word, List<Word> others) {
    float support = 0;
    float rival = 0;
    String letters = lettersOf(word);
    for (Word other : others) {
      if (lettersOf(other).equals(letters)) {
        support = Math.max(support, other.confidence());
      } else if (other.box().left() < word.box().centerX()
          && word.box().centerX() < other.box().right()) {
        rival = Math.max(rival, other.confidence());
      }
    }
    float own = word.confidence();
    float sure =
        support == 0 ? ALONE * own : Math.max(own, support) + AGREED * Math.min(own, support);
    boolean contested = rival >= LEGIBLE && rival > Math.max(own, support) - CLEAR_LEAD;
    return new Word(word.text(), word.box(), Math.min(contested ? LEGIBLE : SUREST, sure));
  }

  private List<Word> read(Strip strip, boolean narrow) {
    checkTime.run();
    return engine.read(strip, narrow);
  }

  /** How many letters were read, by how sure they are. */
  private static double merit(List<Word> words) {
    return words.stream()
        .filter(word -> word.confidence() >= LEGIBLE)
        .mapToDouble(word -> word.confidence() * Math.max(0, lettersOf(word).length() - 1))
        .sum();
  }

  private static String lettersOf(Word word) {
    return word.text().replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }
}
