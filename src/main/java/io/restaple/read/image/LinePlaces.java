package io.restaple.read.image;

import io.restaple.batch.Thumbnail;
import java.util.List;

/**
 * Where the ink and the lines of text are on a page image.
 *
 * @param aspect width over height
 * @param rows the lines, row by row from the top, each row from the left
 */
public record LinePlaces(float aspect, Thumbnail thumbnail, List<List<Strip>> rows) {

  /** Changes the image: banners are cleared and grids erased. */
  static LinePlaces of(Gray image, Ink original) {
    Ink ink = Banners.clear(image, original) ? new Ink(image) : original;
    if (Clutter.erase(image, ink)) {
      ink = new Ink(image);
    }
    return new LinePlaces(
        image.width / (float) image.height,
        original.thumbnail(),
        Rows.of(LineFinder.find(image, ink.blobs()), Strip::levelBox));
  }

  /** All lines in reading order. */
  public List<Strip> strips() {
    return rows.stream().flatMap(List::stream).toList();
  }
}
