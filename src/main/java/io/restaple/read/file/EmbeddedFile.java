package io.restaple.read.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.batch.EInvoice;
import io.restaple.batch.MachineFault;
import io.restaple.read.FileKind;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.jspecify.annotations.Nullable;

/**
 * A file inside a PDF. It can be read while the PDF is open.
 *
 * @param specification the dictionary that describes it
 * @param page that it is attached to; 0 if it belongs to the whole PDF
 */
public record EmbeddedFile(String name, COSDictionary specification, int page) {
  public static final COSName ASSOCIATED = COSName.getPDFName("AF");

  private static final int LONGEST_XML = 32 << 20;
  private static final Pattern INVOICE_ROOT =
      Pattern.compile(
          "<(\\w+:)?(CrossIndustry\\w+|SCRDMCCBDACIOMessageStructure|Invoice|CreditNote"
              + "|FatturaElettronica|Facturae)[\\s>]");
  private static final String INVOICE_NAME =
      "(?i)(factur-x|zugferd-invoice|xrechnung|order-x)\\.xml|.*\\.isdoc";

  /** Each file once, in the order of the PDF's list and then of its pages. */
  public static List<EmbeddedFile> allOf(PdfFile pdf) {
    COSDictionary catalog = pdf.document().getDocumentCatalog().getCOSObject();
    Map<COSBase, EmbeddedFile> found = new LinkedHashMap<>();
    COSDictionary names = catalog.getCOSDictionary(COSName.NAMES);
    Set<COSDictionary> seen = new HashSet<>();
    Deque<COSDictionary> nodes = new ArrayDeque<>();
    if (names != null && names.getCOSDictionary(COSName.EMBEDDED_FILES) != null) {
      nodes.add(names.getCOSDictionary(COSName.EMBEDDED_FILES));
    }
    while (!nodes.isEmpty()) {
      COSDictionary node = nodes.remove();
      if (seen.add(node)) {
        PdfFile.dictionaries(node, COSName.NAMES).forEach(each -> add(each, 0, found));
        nodes.addAll(PdfFile.dictionaries(node, COSName.KIDS));
      }
    }
    PdfFile.dictionaries(catalog, ASSOCIATED).forEach(each -> add(each, 0, found));
    for (int number = 1; number <= pdf.count(); number++) {
      COSDictionary page = pdf.page(number).getCOSObject();
      for (COSDictionary each : PdfFile.dictionaries(page, ASSOCIATED)) {
        add(each, number, found);
      }
      for (COSDictionary annotation : PdfFile.dictionaries(page, COSName.ANNOTS)) {
        add(annotation.getCOSDictionary(COSName.FS), number, found);
      }
    }
    return List.copyOf(found.values());
  }

  private static void add(
      @Nullable COSDictionary specification, int page, Map<COSBase, EmbeddedFile> found) {
    COSStream content = specification == null ? null : contentOf(specification);
    if (specification != null && content != null && (page > 0 || !found.containsKey(content))) {
      String name = new PDComplexFileSpecification(specification).getFilename();
      found.put(
          content, new EmbeddedFile(Objects.requireNonNullElse(name, ""), specification, page));
    }
  }

  private static @Nullable COSStream contentOf(COSDictionary specification) {
    COSDictionary streams = specification.getCOSDictionary(COSName.EF);
    return streams == null
        ? null
        : Stream.of(COSName.F, COSName.UF, COSName.UNIX, COSName.DOS, COSName.MAC)
            .map(streams::getCOSStream)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
  }

  public InputStream open() throws IOException {
    return Streams.open(Objects.requireNonNull(contentOf(specification)));
  }

  /** Its content, if that is an electronic invoice by its root element or its standard name. */
  public Optional<EInvoice> asInvoice() {
    try (InputStream in = new BufferedInputStream(open())) {
      in.mark(FileKind.HEAD_BYTES * 4);
      String head =
          new String(in.readNBytes(FileKind.HEAD_BYTES * 4), ISO_8859_1).replace("\0", "");
      boolean isXml = head.matches("(?s).{0,3}\\s*<.*");
      if (!isXml || !(name.matches(INVOICE_NAME) || INVOICE_ROOT.matcher(head).find())) {
        return Optional.empty();
      }
      in.reset();
      String xml = new String(in.readNBytes(LONGEST_XML), charsetOf(head));
      return Optional.of(new EInvoice(name, xml.replaceFirst("^\uFEFF", "")));
    } catch (IOException | RuntimeException e) {
      MachineFault.ruleOut(e);
      return Optional.empty(); // it is still delivered, as it is
    }
  }

  private static Charset charsetOf(String head) {
    Matcher declared = Pattern.compile("<\\?xml[^>]*encoding=.([\\w-]+)").matcher(head);
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return Charset.forName("UTF-16");
    }
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? Charset.forName(declared.group(1))
        : UTF_8;
  }
}
