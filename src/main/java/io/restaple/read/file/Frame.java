package io.restaple.read.file;

import java.util.Set;

/**
 * One page of an image file, as stored.
 *
 * @param index among the file's images, some of which may be previews and not pages
 * @param mirrored whether the file asks viewers to swap left and right
 * @param turn clockwise degrees by which it asks them to turn it after that
 */
public record Frame(
    int index,
    int width,
    int height,
    double inchesWide,
    double inchesHigh,
    boolean mirrored,
    int turn) {
  private static final double USUAL_PAPER = 11.7;

  /** A frame of the stated resolution, or of the size of office paper where that is absurd. */
  static Frame of(int index, int width, int height, double dpiX, double dpiY, int orientation) {
    int turn =
        switch (orientation) {
          case 3, 4 -> 180;
          case 6, 7 -> 90;
          case 5, 8 -> 270;
          default -> 0;
        };
    boolean mirrored = Set.of(2, 4, 5, 7).contains(orientation);
    double guessed = Math.max(width, height) / USUAL_PAPER;
    // Cameras and screenshots say 72 or 96 dpi whatever they show.
    boolean stated = dpiX > 0 && dpiY > 0 && Math.max(dpiX, dpiY) > 96.5;
    double stretch = dpiX > 0 && dpiY > 0 ? dpiX / dpiY : 1;
    return stated
        ? new Frame(index, width, height, width / dpiX, height / dpiY, mirrored, turn)
        : new Frame(
            index, width, height, width / guessed, height * stretch / guessed, mirrored, turn);
  }
}
