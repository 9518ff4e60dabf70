package io.restaple.read.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.batch.MachineFault;
import io.restaple.read.FileKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.jspecify.annotations.Nullable;

/** A PDF that is open, decrypted and known to be whole. For one thread at a time. */
public final class PdfFile implements AutoCloseable {
  private static final int TAIL_BYTES = 4096;

  private static final int MOST_FONTS = 200;
  private static final COSDictionary HELVETICA = helvetica();

  private final IdentityHashMap<COSDictionary, Glyphs> fonts = new IdentityHashMap<>();
  private final PDDocument document;
  private final RandomAccessRead bytes;
  private final List<PDPage> pages = new ArrayList<>();
  private final FilledFields fields;
  private final boolean locked;

  private PdfFile(PDDocument document, RandomAccessRead bytes, boolean locked) {
    this.locked = locked;
    this.document = document;
    this.bytes = bytes;
    fields = new FilledFields(document);
    document.setResourceCache(new WithoutImages());
    document.getPages().forEach(pages::add);
  }

  /**
   * Opens a PDF without a password, or else with the first of the passwords that fits.
   *
   * @throws BadInputException if it is locked, cut short or damaged
   */
  public static PdfFile open(Path file, List<String> passwords) throws IOException {
    int header = headerOffset(file);
    for (int i = -1; i < passwords.size(); i++) {
      RandomAccessRead whole = PdfBytes.open(file);
      RandomAccessRead bytes = header == 0 ? whole : new ShiftedRead(whole, header);
      try {
        return checked(Loader.loadPDF(bytes, i < 0 ? "" : passwords.get(i)), bytes, i >= 0);
      } catch (InvalidPasswordException e) {
        bytes.close();
      } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
        bytes.close();
        MachineFault.ruleOut(e);
        throw new BadInputException("the PDF is damaged: " + Causes.ofParser(e), e);
      }
    }
    throw new BadInputException(
        passwords.isEmpty()
            ? "the PDF needs a password; add it to the channel's pdf_passwords"
            : "the PDF needs a password, and none of the channel's pdf_passwords opens it");
  }

  /** PDFBox mends a broken page tree by dropping pages, which must not pass unnoticed. */
  private static PdfFile checked(PDDocument document, RandomAccessRead bytes, boolean locked)
      throws IOException {
    int declared = document.getNumberOfPages();
    PdfFile pdf = new PdfFile(document, bytes, locked);
    if (pdf.count() < declared) {
      pdf.close();
      throw new IOException("only " + pdf.count() + " of its " + declared + " pages are there");
    }
    return pdf;
  }

  /** Where the PDF starts, after any junk. Also makes sure that it has its end. */
  private static int headerOffset(Path file) throws IOException {
    try (RandomAccessRead in = new RandomAccessReadBufferedFile(file)) {
      int lastObject = -1;
      for (long end = in.length(); end > 0 && lastObject < 0; end -= TAIL_BYTES) {
        String tail = text(in, Math.max(0, end - TAIL_BYTES), TAIL_BYTES + 16);
        lastObject = Math.max(tail.lastIndexOf("endobj"), tail.lastIndexOf(" 0 obj"));
        if (Math.max(tail.lastIndexOf("startxref"), tail.lastIndexOf("%%EOF")) > lastObject) {
          return Math.max(0, text(in, 0, FileKind.HEAD_BYTES).indexOf("%PDF-"));
        }
      }
      throw new BadInputException("the PDF is truncated: its end is missing");
    }
  }

  private static String text(RandomAccessRead in, long start, int length) throws IOException {
    byte[] bytes = new byte[(int) Math.min(length, in.length() - start)];
    in.seek(start);
    for (int done = 0; done < bytes.length; ) {
      int read = in.read(bytes, done, bytes.length - done);
      if (read < 0) {
        throw new IOException("the file shrank while it was being read");
      }
      done += read;
    }
    return new String(bytes, ISO_8859_1);
  }

  /** Whether it took a password to open it. One that only limits printing or copying does not. */
  public boolean isLocked() {
    return locked;
  }

  public PDDocument document() {
    return document;
  }

  /** The file's byte at an offset from the start of the PDF, or -1 outside it. */
  int byteAt(long offset) throws IOException {
    if (offset < 0 || offset >= bytes.length()) {
      return -1;
    }
    bytes.seek(offset);
    return bytes.read();
  }

  public int count() {
    return pages.size();
  }

  public PDPage page(int number) {
    return pages.get(number - 1);
  }

  /** The page with its fields' values drawn. That changes it, so it is not for copying. */
  PDPage pageToRead(int number) throws IOException {
    fields.draw(page(number));
    return page(number);
  }

  /** Whether a file is a PDF from its first byte to its last, without junk around it. */
  public static boolean isBare(Path file) throws IOException {
    try (RandomAccessRead in = new RandomAccessReadBufferedFile(file)) {
      String tail = text(in, Math.max(0, in.length() - TAIL_BYTES), TAIL_BYTES);
      return text(in, 0, 5).equals("%PDF-") && tail.trim().endsWith("%%EOF");
    }
  }

  /** The dictionaries in an array, or the one that stands in its place. */
  public static List<COSDictionary> dictionaries(COSDictionary owner, COSName key) {
    List<COSDictionary> found = new ArrayList<>();
    COSBase value = owner.getDictionaryObject(key);
    for (int i = 0; value instanceof COSArray array && i < array.size(); i++) {
      if (array.getObject(i) instanceof COSDictionary each) {
        found.add(each);
      }
    }
    return value instanceof COSDictionary only ? List.of(only) : found;
  }

  /** Viewers show text whose font is missing in Helvetica. */
  Glyphs glyphs(@Nullable COSDictionary font) {
    if (fonts.size() > MOST_FONTS) {
      fonts.clear();
    }
    return fonts.computeIfAbsent(font == null ? HELVETICA : font, Glyphs::new);
  }

  private static COSDictionary helvetica() {
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.SUBTYPE, COSName.TYPE1);
    font.setName(COSName.BASE_FONT, "Helvetica");
    return font;
  }

  @Override
  public void close() {
    try {
      document.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Fonts are worth keeping between pages; decoded scans would fill the heap. */
  private static final class WithoutImages extends DefaultResourceCache {
    @Override
    public void put(COSObject indirect, PDXObject image) {}
  }
}
