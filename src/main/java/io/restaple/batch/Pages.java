package io.restaple.batch;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pages of an open batch, read on demand. Readings are kept on disk, so asking twice is cheap
 * and callers need not hold on to pages. Safe for use from several threads. A page that cannot be
 * read comes back with a {@link Page#fault()}; a page that passes the time limit throws a {@link
 * BadInputException}, and a failure of disk or memory a {@link MachineFault}.
 */
public interface Pages {

  int count();

  /** The text layer, or a quick OCR of head, foot and large lines. Unchanged by {@link #whole}. */
  Page glance(int number);

  /** Every word of the page. On a scan this costs several times a glance. */
  Page whole(int number);

  /**
   * Like {@link #whole}, but a scan that came with a text layer is read by our own OCR, for when
   * that layer lacks something. A page that was never on paper keeps its text.
   */
  default Page afresh(int number) {
    return whole(number);
  }

  /** Like {@link #afresh}, with a closer look at the doubtful lines in the head of a scan. */
  default Page withLetterhead(int number) {
    return afresh(number);
  }

  /**
   * Draws the upright page.
   *
   * @throws BadInputException if it cannot be drawn
   */
  BufferedImage image(int number, int dpi);

  /**
   * A page's number in the file, for messages. It differs while a stack is judged in another order.
   */
  default int scanned(int number) {
    return number;
  }

  /** The words of {@link #whole} that the page's own text lacks, and a search would miss. */
  default Page unwritten(int number) {
    return whole(number);
  }

  /**
   * The values of a page's barcodes, also where a glance at its text layer did not look for them.
   */
  default List<String> barcodes(int number) {
    return glance(number).barcodes();
  }

  /** The electronic invoices that are embedded in the file. */
  default List<EInvoice> invoices() {
    return List.of();
  }

  /** Whether a digital signature, valid or not, was made for this very file. */
  default boolean isSigned() {
    return false;
  }

  /** The file's top-level bookmarks, in the order of their pages and at most one for each page. */
  default List<Bookmark> bookmarks() {
    return List.of();
  }

  default List<Integer> numbers() {
    return IntStream.rangeClosed(1, count()).boxed().toList();
  }

  /** What is amiss with the reading of the pages that have been glanced at, in sentences. */
  default List<String> warnings() {
    return List.of();
  }
}
