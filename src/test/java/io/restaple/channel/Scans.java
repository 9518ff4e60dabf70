package io.restaple.channel;

import io.restaple.paper.Invoices;
import io.restaple.paper.Paper;
import io.restaple.paper.Sheet;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;

/** Small batches in which every page can be told from all others. */
public final class Scans {
  private static final Pattern PAGE = Pattern.compile("(?s)INV-(\\d+).*?Page (\\d+) of");

  public static final List<String> EARLY =
      List.of("release=documents", "required_fields=document_date");

  private Scans() {}

  /** Invoice {@code n} of two pages, then invoice {@code n + 1} of one. */
  public static byte[] batch(int n) {
    List<Sheet> sheets = new ArrayList<>(Invoices.invoice("INV-" + n, 2));
    sheets.addAll(Invoices.invoice("INV-" + (n + 1), 1));
    return Paper.digital(sheets);
  }

  /**
   * Like {@link #batch}, but a channel with {@link #EARLY} delivers only the first without a
   * review.
   */
  public static byte[] halfSure(int n) {
    List<Sheet> sheets = new ArrayList<>(Invoices.invoice("INV-" + n, 2));
    sheets.addAll(Invoices.undated("INV-" + (n + 1), 1));
    return Paper.digital(sheets);
  }

  /** The documents of {@link #batch}, as {@link #read} gives them. */
  public static List<String> documents(int n) {
    return List.of(n + "/1 " + n + "/2", (n + 1) + "/1");
  }

  /** Invoice and page number of each page, such as {@code 1001/1 1001/2}. */
  public static String read(byte[] pdf) {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      List<String> pages = new ArrayList<>();
      for (Matcher page = PAGE.matcher(new PDFTextStripper().getText(document)); page.find(); ) {
        pages.add(page.group(1) + "/" + page.group(2));
      }
      return String.join(" ", pages);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String read(Path pdf) {
    try {
      return read(Files.readAllBytes(pdf));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The content of every PDF below a folder. */
  public static List<String> readAll(Path folder) {
    return files(folder).stream()
        .filter(file -> file.toString().endsWith(".pdf"))
        .map(Scans::read)
        .toList();
  }

  public static List<Path> files(Path folder) {
    if (!Files.exists(folder)) {
      return List.of();
    }
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.filter(Files::isRegularFile).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The content of each PDF that a mail carries. */
  public static List<String> attachedTo(MimeMessage mail) {
    try {
      Multipart parts = (Multipart) mail.getContent();
      List<String> documents = new ArrayList<>();
      for (int i = 0; i < parts.getCount(); i++) {
        if (parts.getBodyPart(i).isMimeType("application/pdf")) {
          documents.add(read(parts.getBodyPart(i).getInputStream().readAllBytes()));
        }
      }
      return documents;
    } catch (IOException | MessagingException e) {
      throw new AssertionError(e);
    }
  }
}
