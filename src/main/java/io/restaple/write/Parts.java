package io.restaple.write;

import io.restaple.batch.Document;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.batch.WriteRules;
import io.restaple.read.file.PdfFile;
import io.restaple.write.pdf.Cutter;
import io.restaple.write.pdf.HiddenText;
import io.restaple.write.pdf.Portion;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;

/** Makes the PDFs of a batch's documents, and knows what each loses. For one thread at a time. */
final class Parts implements AutoCloseable {
  private static final String NOT_KEPT = "not kept: ";
  private static final String EMBEDDED = "the embedded file ";

  private final Proposal proposal;
  private final Split split;
  private final WriteRules rules;
  private final Cutter cutter;
  private final EmbeddedFileOwners owners;

  private Parts(Proposal proposal, Cutter cutter) {
    this.proposal = proposal;
    this.split = proposal.outcome().split();
    this.rules = proposal.batch().rules().write();
    this.cutter = cutter;
    this.owners = new EmbeddedFileOwners(proposal, cutter.embedded());
  }

  static Parts open(Proposal proposal) throws IOException {
    Cutter cutter = Cutter.open(proposal.batch());
    try {
      return new Parts(proposal, cutter);
    } catch (RuntimeException e) {
      cutter.close();
      throw e;
    }
  }

  static boolean isWarning(String text) {
    return text.startsWith(NOT_KEPT) || text.startsWith(EMBEDDED);
  }

  List<String> warningsOf(Document document) throws IOException {
    List<String> warnings = new ArrayList<>();
    cutter.lost(owners.portionOf(document)).forEach(thing -> warnings.add(NOT_KEPT + thing));
    owners.guesses(document).forEach(guess -> warnings.add(EMBEDDED + guess));
    return warnings.isEmpty() || isUntouched(document) ? List.of() : warnings;
  }

  /** A PDF that needs no change is copied byte for byte; any other gets an id in its trailer. */
  void make(Document document, String id, Path draft) throws IOException {
    if (isUntouched(document)) {
      // Not a copy of the file, which would have its permissions too.
      try (OutputStream out = Files.newOutputStream(draft)) {
        Files.copy(proposal.batch().file(), out);
      }
      Stamp.put(draft, id);
      return;
    }
    Portion portion = owners.portionOf(document);
    try (PDDocument part = cutter.cut(portion);
        OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
      HiddenText hiddenText = new HiddenText(part);
      Iterator<Integer> numbers = portion.pages().iterator();
      for (PDPage page : part.getPages()) {
        int number = numbers.next();
        if (rules.searchable()) {
          hiddenText.add(page, proposal.pages().unwritten(number));
        }
        if (turnOf(number) != 0) {
          page.setRotation(Math.floorMod(page.getRotation() + turnOf(number), 360));
        }
      }
      part.getDocument().setDocumentID(new COSArray(List.of(new COSString(id), new COSString(id))));
      part.save(out, CompressParameters.NO_COMPRESSION);
    }
    try (PdfFile written = PdfFile.open(draft, List.of())) {
      if (written.count() != portion.pages().size()) {
        throw new IOException(
            "wrote " + written.count() + " pages in place of " + portion.pages().size());
      }
    }
  }

  private boolean isUntouched(Document document) throws IOException {
    List<Integer> pages = split.pagesOf(document);
    return pages.size() == split.pageCount()
        && split.keepsScannedOrder()
        && cutter.isDeliverable()
        && pages.stream().allMatch(page -> turnOf(page) == 0)
        && !(rules.searchable()
            && pages.stream().anyMatch(page -> !proposal.pages().unwritten(page).text().isEmpty()));
  }

  /** A reviewer saw every page upright. */
  private int turnOf(int page) {
    Outcome outcome = proposal.outcome();
    if (!rules.upright() && !outcome.reviewed()) {
      return 0;
    }
    return (proposal.pages().glance(page).turn() + outcome.turns().getOrDefault(page, 0)) % 360;
  }

  @Override
  public void close() {
    cutter.close();
  }
}
