package io.restaple.read.file;

import io.restaple.read.image.Gray;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Optional;

/**
 * An open file of pages. Safe for use from several threads. Images are as a viewer shows the page,
 * and never larger than the pixel limit.
 */
public interface Source extends AutoCloseable {

  int count();

  /** The page's own text, if it is good enough to stand in for OCR. */
  Optional<TextLayer> text(int number, Deadline deadline) throws IOException;

  /** The page at a resolution that suits OCR. */
  Gray scan(int number, Deadline deadline) throws IOException;

  BufferedImage draw(int number, int dpi, Deadline deadline) throws IOException;

  @Override
  void close();
}
