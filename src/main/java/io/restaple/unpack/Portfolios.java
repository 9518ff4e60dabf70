package io.restaple.unpack;

import io.restaple.batch.LeftOut;
import io.restaple.batch.MachineFault;
import io.restaple.read.FileKind;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;

/** Opens a PDF whose documents are files inside it, behind a page that asks for another viewer. */
final class Portfolios {
  private Portfolios() {}

  /** A PDF that cannot be opened is none; its own job will say why. */
  static boolean is(Path file, List<String> passwords) throws IOException {
    if (FileKind.of(file).orElse(null) != FileKind.PDF) {
      return false;
    }
    try (PdfFile pdf = PdfFile.open(file, passwords)) {
      COSDictionary catalog = pdf.document().getDocumentCatalog().getCOSObject();
      return catalog.containsKey(COSName.COLLECTION) && !EmbeddedFile.allOf(pdf).isEmpty();
    } catch (RuntimeException e) {
      MachineFault.ruleOut(e);
      return false;
    }
  }

  /** More pages than one are no mere cover, and are split too. */
  static void open(String name, Path file, List<String> passwords, Unpacker unpacker)
      throws IOException {
    try (PdfFile pdf = PdfFile.open(file, passwords)) {
      if (pdf.count() > 1) {
        unpacker.walk.take(name, file, FileKind.PDF);
      } else {
        unpacker.walk.leaveOut(name, LeftOut.COVER);
      }
      for (EmbeddedFile member : EmbeddedFile.allOf(pdf)) {
        // Acrobat puts the number of a member's folder before its name.
        unpacker.entry(
            member.name().replaceFirst("^<\\d+>", ""),
            out -> {
              try (InputStream in = member.open()) {
                in.transferTo(out);
              }
            });
      }
    }
  }
}
