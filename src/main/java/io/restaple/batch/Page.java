package io.restaple.batch;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What has been read from one page. All positions are on the upright page.
 *
 * @param aspect width over height of the upright page
 * @param turn clockwise degrees (0, 90, 180 or 270) that bring the page, as a viewer shows it,
 *     upright
 * @param lines in reading order: row by row, and left to right within a row
 * @param barcodes their values; a full page with a text layer is searched only for stickers
 * @param fault why the page could not be drawn or read in full; such a page is never blank
 */
public record Page(
    int number,
    Reading reading,
    float aspect,
    int turn,
    List<Line> lines,
    Thumbnail thumbnail,
    boolean blank,
    List<String> barcodes,
    @Nullable String fault) {

  /** Where the words came from, and whether they are all there. */
  public enum Reading {
    /** Every word, from the PDF's own text. */
    TEXT_LAYER,
    /** OCR of the head, the foot and the large lines; other lines have a box and no words. */
    GLANCE,
    /** OCR of every line. */
    OCR
  }

  public Page {
    lines = List.copyOf(lines);
    barcodes = List.copyOf(barcodes);
  }

  /** A page of which nothing is known but why. */
  public static Page unreadable(int number, String fault) {
    return new Page(number, Reading.OCR, 1, 0, List.of(), Thumbnail.EMPTY, false, List.of(), fault);
  }

  public Page withNumber(int other) {
    return new Page(other, reading, aspect, turn, lines, thumbnail, blank, barcodes, fault);
  }

  public Page withLines(List<Line> others) {
    return new Page(number, reading, aspect, turn, others, thumbnail, blank, barcodes, fault);
  }

  /** Whether reading the page again would add nothing. */
  public boolean whole() {
    return reading != Reading.GLANCE;
  }

  /** The words read so far, one line of text for each line that has any. */
  public String text() {
    return lines.stream()
        .filter(line -> !line.words().isEmpty())
        .map(Line::text)
        .collect(Collectors.joining("\n"));
  }
}
