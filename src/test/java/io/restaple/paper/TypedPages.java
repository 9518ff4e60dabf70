package io.restaple.paper;

import io.restaple.batch.Box;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.Thumbnail;
import io.restaple.batch.Word;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Pages typed as on a typewriter of 100 columns and 60 rows, for tests that are not about reading.
 * Two spaces part the cells of a row, and an empty text is a blank page.
 */
public record TypedPages(List<String> texts) implements Pages {
  private static final Pattern CELL = Pattern.compile("\\S+( \\S+)*");
  private static final Pattern WORD = Pattern.compile("\\S+");

  public static TypedPages of(String... texts) {
    return new TypedPages(List.of(texts));
  }

  @Override
  public int count() {
    return texts.size();
  }

  @Override
  public Page glance(int number) {
    List<Line> lines = new ArrayList<>();
    List<String> rows = texts.get(number - 1).lines().toList();
    for (int row = 0; row < rows.size(); row++) {
      for (MatchResult cell : CELL.matcher(rows.get(row)).results().toList()) {
        List<Word> words = new ArrayList<>();
        for (MatchResult word : WORD.matcher(cell.group()).results().toList()) {
          Box box = box(row, cell.start() + word.start(), cell.start() + word.end());
          words.add(new Word(word.group(), box, 1));
        }
        lines.add(new Line(box(row, cell.start(), cell.end()), words));
      }
    }
    return new Page(
        number,
        Page.Reading.TEXT_LAYER,
        0.7f,
        0,
        lines,
        Thumbnail.EMPTY,
        lines.isEmpty(),
        List.of(),
        null);
  }

  private static Box box(int row, int from, int to) {
    return new Box(from / 100f, (row + 2) / 60f, to / 100f, (row + 2.7f) / 60f);
  }

  @Override
  public Page whole(int number) {
    return glance(number);
  }

  @Override
  public BufferedImage image(int number, int dpi) {
    return new BufferedImage(dpi, dpi + number, BufferedImage.TYPE_BYTE_GRAY);
  }
}
