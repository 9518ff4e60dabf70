package io.restaple.read.file;

import io.restaple.batch.Bookmark;
import io.restaple.batch.EInvoice;
import io.restaple.batch.Word;
import io.restaple.read.image.Gray;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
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

  /** Like {@link #scan}, but with ink of any colour dark; empty for a page without colours. */
  Optional<Gray> scanByColour(int number, Deadline deadline) throws IOException;

  /** All the page's own words, good or not, that are upright after a clockwise turn. */
  default List<Word> words(int number, int turn, Deadline deadline) throws IOException {
    return List.of();
  }

  default List<EInvoice> invoices() throws IOException {
    return List.of();
  }

  default boolean isSigned() throws IOException {
    return false;
  }

  default List<Bookmark> bookmarks() throws IOException {
    return List.of();
  }

  BufferedImage draw(int number, int dpi, Deadline deadline) throws IOException;

  @Override
  void close();
}
