package io.restaple.read.ocr;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Page.Reading;
import io.restaple.batch.Word;
import io.restaple.read.image.LinePlaces;
import io.restaple.read.image.Scan;
import io.restaple.read.image.Strip;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads one page image: turns it upright and recognises some or all of its lines. */
public final class ScanReader {
  /** A direction in which sample lines read with this confidence needs no rival. */
  private static final double LEGIBLE = 0.78;

  /** Below this, the engine is guessing: at handwriting, or a script that it does not know. */
  private static final double GUESSWORK = 0.55;

  /** The page stays as it was fed unless another direction reads better by this much. */
  private static final double CLEARLY_BETTER = 0.15;

  /** An unread line that is narrower than this, and does not look like type, is left out. */
  private static final float GRIME_WIDTH = 0.25f;

  private static final int SAMPLE_LINES = 8;
  private static final int SAMPLE_LENGTH = 18;

  private final OcrEngine engine;
  private final Runnable checkTime;
  private final Map<Strip, List<Word>> recognised = new HashMap<>();

  /** {@code checkTime} runs before each line, and throws to give up. */
  public ScanReader(OcrEngine engine, Runnable checkTime) {
    this.engine = engine;
    this.checkTime = checkTime;
  }

  private record Direction(
      int turn, LinePlaces layout, Map<Strip, Strip> chosen, double legibility) {
    double merit() {
      return turn == 0 ? Math.max(GUESSWORK, legibility + CLEARLY_BETTER) : legibility;
    }
  }

  /** Reads the head, the foot and the large lines. */
  public Page glance(int number, Scan scan) {
    boolean nearlyEmpty = scan.isNearlyEmpty();
    Direction upright = nearlyEmpty ? judged(0, scan.layout(0)) : upright(scan);
    LinePlaces layout = upright.layout();

    List<Line> lines = new ArrayList<>();
    boolean complete =
        layout.strips().stream().allMatch(strip -> strip.equals(upright.chosen().get(strip)));
    for (Strip strip : layout.strips()) {
      Strip part = upright.chosen().get(strip);
      if (part == null) {
        if (strip.isPrint() || strip.box().width() > GRIME_WIDTH) {
          lines.add(new Line(strip.box(), List.of()));
        }
      } else {
        addIfText(lines, strip, complete ? readExactly(part) : read(part));
      }
    }
    boolean blank = nearlyEmpty && lines.stream().noneMatch(ScanReader::isLegible);
    return new Page(
        number,
        complete || blank ? Reading.OCR : Reading.GLANCE,
        layout.aspect(),
        upright.turn(),
        blank ? List.of() : lines,
        layout.thumbnail(),
        blank,
        scan.barcodes(),
        null);
  }

  /**
   * Reads the lines that a glance at the same image left out or cut short, and its numbers again.
   */
  public Page finish(Page glance, Scan scan) {
    Map<Box, Line> known = new HashMap<>();
    for (Line line : glance.lines()) {
      List<Word> words = line.words();
      float unread = words.isEmpty() ? 1 : line.box().right() - lastOf(words).box().right();
      if (unread < line.box().height() && !hasDigits(words)) {
        known.put(line.box(), line);
      }
    }
    List<Line> lines = new ArrayList<>();
    for (Strip strip : scan.layout(glance.turn()).strips()) {
      Line line = known.get(strip.box());
      if (line == null) {
        addIfText(lines, strip, readExactly(strip));
      } else {
        lines.add(line);
      }
    }
    return new Page(
        glance.number(),
        Reading.OCR,
        glance.aspect(),
        glance.turn(),
        lines,
        glance.thumbnail(),
        false,
        glance.barcodes(),
        null);
  }

  private Direction upright(Scan scan) {
    List<Direction> tried = new ArrayList<>();
    for (int turn : scan.isSideways() ? List.of(90, 270, 0, 180) : List.of(0, 180, 90, 270)) {
      Direction direction = judged(turn, scan.layout(turn));
      if (direction.legibility() >= LEGIBLE) {
        return direction;
      }
      tried.add(direction);
    }
    return Collections.max(tried, Comparator.comparingDouble(Direction::merit));
  }

  /** The first sample is a line that the glance needs anyway, which settles most pages for free. */
  private Direction judged(int turn, LinePlaces layout) {
    Map<Strip, Strip> chosen = Glance.choose(layout);
    List<Strip> fullest =
        layout.strips().stream()
            .filter(line -> line.isClean() && (line.isPrint() || line.letterCount() < 3))
            .sorted(
                Comparator.comparingInt(line -> -Math.min(line.letterCount(), 3 * SAMPLE_LENGTH)))
            .toList();
    Stream<Strip> needed =
        fullest.stream()
            .filter(
                line -> line.equals(chosen.get(line)) && line.letterCount() <= 1.5 * SAMPLE_LENGTH)
            .limit(1);
    Stream<Strip> openings =
        fullest.stream().limit(SAMPLE_LINES).map(line -> line.start(SAMPLE_LENGTH));
    return new Direction(
        turn, layout, chosen, legibility(Stream.concat(needed, openings).toList()));
  }

  /** The confidence with which samples are read. It stops as soon as the matter is plain. */
  private double legibility(List<Strip> samples) {
    double sum = 0;
    int characters = 0;
    for (Strip sample : samples) {
      for (Word word : read(sample)) {
        // Digits and stray letters read well upside down too.
        long letters = word.text().chars().filter(Character::isLetter).count();
        sum += word.text().length() * word.confidence() * (letters >= 3 ? 1 : 0.75);
        characters += word.text().length();
      }
      if ((characters >= 10 && sum >= 0.85 * characters)
          || (characters >= 45 && sum < 0.3 * characters)) {
        break;
      }
    }
    return sum / Math.max(6, characters);
  }

  /** Leaves out what recognition shows to be a speck, a tick box or a piece of a picture. */
  private static void addIfText(List<Line> lines, Strip strip, List<Word> words) {
    Line line = new Line(strip.box(), words);
    if (strip.letterCount() > 2 || isLegible(line)) {
      lines.add(line);
    }
  }

  private List<Word> read(Strip strip) {
    checkTime.run();
    return recognised.computeIfAbsent(strip, line -> engine.read(line, true));
  }

  /** Numbers are read at their full width, where no point or minus sign is lost. */
  private List<Word> readExactly(Strip strip) {
    if (recognised.containsKey(strip)) {
      List<Word> words = read(strip);
      if (!hasDigits(words)) {
        return words;
      }
    }
    checkTime.run();
    return engine.read(strip, false);
  }

  private static boolean hasDigits(List<Word> words) {
    return words.stream().anyMatch(word -> word.text().chars().anyMatch(Character::isDigit));
  }

  private static boolean isLegible(Line line) {
    return line.words().stream()
        .anyMatch(
            w -> w.confidence() > 0.5 && w.text().chars().anyMatch(Character::isLetterOrDigit));
  }

  private static Word lastOf(List<Word> words) {
    return words.get(words.size() - 1);
  }
}
