package io.restaple.memory;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.Thumbnail;
import io.restaple.batch.Word;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Readings of pages in invented words. A layout fixes most words, and a copy changes the rest. */
final class InventedPages {
  private InventedPages() {}

  static Page page(int number, int layout, int copy) {
    return page(number, layout, copy, InventedPages::word);
  }

  static Page page(int number, int layout, int copy, Function<Random, String> words) {
    Random fixed = new Random(layout * 0x9E3779B97F4A7C15L);
    Random filled = new Random((layout + 1_000_003L * copy + 7) * 0x9E3779B97F4A7C15L);
    List<Line> lines = new ArrayList<>();
    for (int row = 0; row < 16; row++) {
      Random random = row % 4 == 3 ? filled : fixed;
      Box box = new Box(0.1f, 0.05f * row, 0.9f, 0.05f * row + 0.02f);
      lines.add(
          new Line(
              box, Stream.generate(() -> new Word(words.apply(random), box, 1)).limit(4).toList()));
    }
    byte[] ink = new byte[Thumbnail.COLUMNS * Thumbnail.ROWS];
    fixed.nextBytes(ink);
    return new Page(
        number,
        Page.Reading.TEXT_LAYER,
        0.7f,
        0,
        lines,
        new Thumbnail(ink),
        false,
        List.of(),
        null);
  }

  private static String word(Random random) {
    return random
        .ints(4 + random.nextInt(5), 'a', 'z' + 1)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /** A document whose pages are of these layouts. */
  static Lesson lesson(UUID layout, long taughtAt, Grade grade, int copy, int... pages) {
    return new Lesson(
        UUID.randomUUID(),
        layout,
        Instant.ofEpochMilli(taughtAt),
        1,
        pages.length,
        IntStream.of(pages)
            .mapToObj(each -> new Lesson.Taught(Fingerprint.of(page(1, each, copy)), grade))
            .toList(),
        grade,
        new Lesson.Identity(
            "letter", Grade.APPROVED, "", "Café 東京", Grade.APPROVED, List.of(3, 2047)),
        List.of());
  }

  static Pages of(List<Page> pages) {
    return new Pages() {
      @Override
      public int count() {
        return pages.size();
      }

      @Override
      public Page glance(int number) {
        return pages.get(number - 1);
      }

      @Override
      public Page whole(int number) {
        return glance(number);
      }

      @Override
      public BufferedImage image(int number, int dpi) {
        throw new AssertionError("the memory draws no pages");
      }
    };
  }
}
