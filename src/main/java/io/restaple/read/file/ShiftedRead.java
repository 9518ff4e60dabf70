package io.restaple.read.file;

import java.io.IOException;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadView;

/** A file without its first bytes. Unlike PDFBox's own view, it can have views of its own. */
final class ShiftedRead extends RandomAccessReadView {
  private final RandomAccessRead file;
  private final long skipped;

  ShiftedRead(RandomAccessRead file, long skipped) throws IOException {
    super(file, skipped, file.length() - skipped, true);
    this.file = file;
    this.skipped = skipped;
  }

  @Override
  public RandomAccessReadView createView(long start, long length) throws IOException {
    return file.createView(skipped + start, length);
  }
}
