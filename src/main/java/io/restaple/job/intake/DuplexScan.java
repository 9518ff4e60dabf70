package io.restaple.job.intake;

import io.restaple.batch.PageOrder;
import io.restaple.write.pdf.Cutter;
import io.restaple.write.pdf.Portion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;

/**
 * A file of fronts and a file of backs, made into one PDF.
 *
 * @param lost what the two had and that PDF lacks
 */
public record DuplexScan(int fronts, int backs, List<String> lost) {

  /** Collates them if they fit, and otherwise puts one after the other. */
  public static DuplexScan join(Path frontFile, Path backFile, Path target, List<String> passwords)
      throws IOException {
    try (Cutter front = Cutter.open(frontFile, passwords);
        Cutter back = Cutter.open(backFile, passwords);
        PDDocument all = front.cut(allOf(front));
        PDDocument rest = back.cut(allOf(back))) {
      List<String> lost = new ArrayList<>(front.lost(allOf(front)));
      lost.addAll(back.lost(allOf(back)));
      DuplexScan sides =
          new DuplexScan(front.count(), back.count(), lost.stream().distinct().toList());
      new PDFMergerUtility().appendDocument(all, rest);
      List<PDPage> pages = new ArrayList<>();
      all.getPages().forEach(pages::add);
      if (pages.size() != sides.fronts + sides.backs) {
        throw new IOException("the joined file lacks pages");
      }
      if (sides.fit()) {
        pages.forEach(all::removePage);
        PageOrder.DUPLEX.arrange(pages).forEach(all::addPage);
      }
      all.save(target.toFile());
      return sides;
    }
  }

  /** The back of the last sheet may be missing. */
  public boolean fit() {
    return backs == fronts || backs == fronts - 1;
  }

  private static Portion allOf(Cutter cutter) {
    List<Integer> pages = IntStream.rangeClosed(1, cutter.count()).boxed().toList();
    return new Portion(pages, List.of(), Portion.Role.TO_MERGE);
  }
}
