package io.restaple.write.pdf;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Batch;
import io.restaple.read.FileKind;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;

/** An open batch from which parts are cut. For one thread at a time. */
public interface Cutter extends AutoCloseable {

  static Cutter open(Batch batch) throws IOException {
    return open(batch.file(), batch.rules().read().passwords());
  }

  static Cutter open(Path file, List<String> passwords) throws IOException {
    FileKind kind = FileKind.of(file).orElseThrow(() -> new BadInputException(FileKind.UNKNOWN));
    return kind == FileKind.PDF
        ? new PdfCutter(file, PdfFile.open(file, passwords))
        : new ImageCutter(file, kind);
  }

  int count();

  /**
   * Whether the file may be delivered as it is: a PDF that opens without a password, with no junk
   * around it.
   */
  boolean isDeliverable() throws IOException;

  List<EmbeddedFile> embedded();

  /** A new PDF. It must be saved before the cutter is closed. */
  PDDocument cut(Portion portion) throws IOException;

  /** What the batch has and that PDF will lack, each as a noun phrase. */
  List<String> lost(Portion portion) throws IOException;

  @Override
  void close();
}
