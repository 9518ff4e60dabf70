package io.restaple.read.file;

/**
 * One page of an image file, as stored.
 *
 * @param index among the file's images, some of which may be previews and not pages
 * @param turn clockwise degrees by which the file asks viewers to turn it
 */
public record Frame(
    int index, int width, int height, double inchesWide, double inchesHigh, int turn) {
  private static final double USUAL_PAPER = 11.7;

  /** A frame of the stated resolution, or of the size of office paper where that is absurd. */
  static Frame of(int index, int width, int height, double dpiX, double dpiY, int orientation) {
    int turn =
        switch (orientation) {
          case 3 -> 180;
          case 6 -> 90;
          case 8 -> 270;
          default -> 0;
        };
    double guessed = Math.max(width, height) / USUAL_PAPER;
    // Cameras and screenshots say 72 or 96 dpi whatever they show.
    boolean stated = dpiX > 0 && dpiY > 0 && Math.max(dpiX, dpiY) > 96.5;
    double stretch = dpiX > 0 && dpiY > 0 ? dpiX / dpiY : 1;
    return stated
        ? new Frame(index, width, height, width / dpiX, height / dpiY, turn)
        : new Frame(index, width, height, width / guessed, height * stretch / guessed, turn);
  }
}
