package io.restaple.job.intake;

import io.restaple.batch.Causes;
import io.restaple.read.FileKind;
import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import io.restaple.read.file.Signatures;
import io.restaple.unpack.Member;
import io.restaple.write.pdf.Cutter;
import io.restaple.write.pdf.Portion;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The steps before and after camel-pdf merges a mail's attachments into one batch. A PDF with a
 * signature or with files inside would lose them there, and stays a batch of its own.
 */
public final class AttachmentJoiner {
  private static final Logger LOG = LoggerFactory.getLogger(AttachmentJoiner.class);

  /** Some of a mail's attachments, as PDFs that need no password. */
  public record Joinable(
      Unpacked mail,
      List<Unpacked.Item> items,
      List<File> files,
      int pages,
      List<String> warnings) {}

  private final List<String> passwords;

  public AttachmentJoiner(List<String> passwords) {
    this.passwords = passwords;
  }

  public boolean appliesTo(Unpacked mail) {
    return loose(mail).size() > 1;
  }

  public Joinable pile(Unpacked mail) throws IOException {
    List<Unpacked.Item> items = loose(mail);
    List<File> files = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    int pages = 0;
    for (Unpacked.Item item : items) {
      File pdf = newFile(mail).toFile();
      try (Cutter cutter = Cutter.open(item.member().file(), passwords)) {
        List<Integer> numbers = IntStream.rangeClosed(1, cutter.count()).boxed().toList();
        Portion all = new Portion(numbers, List.of(), Portion.Role.TO_MERGE);
        try (PDDocument whole = cutter.cut(all)) {
          whole.save(pdf);
        }
        for (String thing : cutter.lost(all)) {
          warnings.add("not kept of " + item.member().name() + " in joining: " + thing);
        }
        pages += numbers.size();
      }
      files.add(pdf);
    }
    return new Joinable(mail, items, files, pages, warnings);
  }

  /** The mail with the merged file in place of the pile, named after its first. */
  public Unpacked joined(Joinable pile, ByteArrayOutputStream merged) throws IOException {
    Path file = newFile(pile.mail());
    try (OutputStream out = Files.newOutputStream(file)) {
      merged.writeTo(out);
    }
    try (PdfFile pdf = PdfFile.open(file, List.of())) {
      if (pdf.count() != pile.pages()) {
        throw new IOException("the merged file lacks pages");
      }
    }
    String stem = pile.items().get(0).member().name().replaceFirst("\\.\\w{1,4}$", "");
    List<UUID> ids = pile.items().stream().flatMap(item -> item.ids().stream()).toList();
    List<Unpacked.Item> items = new ArrayList<>(pile.mail().items());
    items.removeAll(pile.items());
    items.add(
        0,
        new Unpacked.Item(
            new Member(stem + ".pdf", file, FileKind.PDF), ids, pile.warnings(), List.of()));
    return pile.mail().withItems(items);
  }

  /** Each attachment then becomes a job of its own, and the bad one fails with its cause. */
  public Unpacked unjoined(Unpacked mail, Exception failure) {
    LOG.warn("A mail's attachments are split one by one: {}", Causes.describe(failure));
    return mail;
  }

  private List<Unpacked.Item> loose(Unpacked mail) {
    return mail.items().stream().filter(item -> !mustStayWhole(item.member())).toList();
  }

  private boolean mustStayWhole(Member member) {
    if (member.kind() != FileKind.PDF) {
      return false;
    }
    try (PdfFile pdf = PdfFile.open(member.file(), passwords)) {
      return Signatures.isSigned(pdf) || !EmbeddedFile.allOf(pdf).isEmpty();
    } catch (IOException | RuntimeException e) {
      return true; // its own job will say what is wrong with it
    }
  }

  private static Path newFile(Unpacked mail) {
    return mail.file().resolveSibling(UUID.randomUUID().toString());
  }
}
