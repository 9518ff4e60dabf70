package io.restaple.write.pdf;

import io.restaple.batch.Batch;
import io.restaple.read.FileKind;
import io.restaple.read.file.PdfFile;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.pdmodel.PDDocument;

/** An open batch from which parts are cut. For one thread at a time. */
public interface Cutter extends AutoCloseable {

  static Cutter open(Batch batch) throws IOException {
    FileKind kind = FileKind.of(batch.file()).orElseThrow();
    return kind == FileKind.PDF
        ? new PdfCutter(PdfFile.open(batch.file(), batch.rules().read().passwords()))
        : new ImageCutter(batch.file(), kind);
  }

  /** A new PDF of these pages. It must be saved before the cutter is closed. */
  PDDocument cut(List<Integer> pages) throws IOException;

  @Override
  void close();
}
