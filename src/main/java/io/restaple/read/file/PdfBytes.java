package io.restaple.read.file;

import io.restaple.batch.MachineFault;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.io.RandomAccessReadView;
import org.jspecify.annotations.Nullable;

/**
 * A file for PDFBox, whose read errors are a {@link MachineFault}: PDFBox would log them and show
 * an empty page. Unlike PDFBox's own, it never opens the file again by its name.
 */
final class PdfBytes extends RandomAccessReadBufferedFile {
  /** Streams are read through a position of their own, which leaves the parser's alone. */
  private final @Nullable PdfBytes streams;

  private PdfBytes(Path file, @Nullable PdfBytes streams) throws IOException {
    super(file);
    this.streams = streams;
  }

  static PdfBytes open(Path file) throws IOException {
    PdfBytes streams = new PdfBytes(file, null);
    try {
      return new PdfBytes(file, streams);
    } catch (IOException | RuntimeException e) {
      streams.close();
      throw e;
    }
  }

  /** Every read from the disk starts here. */
  @Override
  public void seek(long position) throws IOException {
    try {
      super.seek(position);
    } catch (IOException e) {
      if (position < 0) {
        throw e; // a damaged offset
      }
      throw new MachineFault(e);
    }
  }

  @Override
  public RandomAccessReadView createView(long start, long length) {
    return new RandomAccessReadView(streams == null ? this : streams, start, length);
  }

  @Override
  public void close() throws IOException {
    try (streams) {
      super.close();
    }
  }
}
