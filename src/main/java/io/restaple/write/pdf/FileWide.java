package io.restaple.write.pdf;

import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import io.restaple.read.file.Signatures;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.jspecify.annotations.Nullable;

/** What belongs to a PDF as a whole and to no page: kept in a part where it can be, or named. */
final class FileWide {
  private static final List<COSName> DESCRIPTIONS =
      List.of(COSName.TITLE, COSName.AUTHOR, COSName.SUBJECT, COSName.KEYWORDS);

  /** What programs write where nobody gave a title or an author. */
  private static final String PLACEHOLDER = "(?i)\\W*(untitled|anonymous|unspecified|unknown)?\\W*";

  private final PDDocument source;
  private final COSDictionary catalog;
  private final ClaimedStandards claims;
  private final boolean signed;
  private final PartBookmarks bookmarks;

  FileWide(PdfFile pdf) {
    source = pdf.document();
    catalog = source.getDocumentCatalog().getCOSObject();
    claims = new ClaimedStandards(catalog);
    signed = Signatures.isSigned(pdf);
    bookmarks = new PartBookmarks(pdf);
  }

  void copy(Portion portion, Copier copier, PDDocument part) throws IOException {
    if (portion.role() == Portion.Role.TO_MERGE) {
      return;
    }
    COSDictionary to = part.getDocumentCatalog().getCOSObject();
    to.setItem(COSName.OUTPUT_INTENTS, copier.copy(catalog.getItem(COSName.OUTPUT_INTENTS)));
    boolean main = portion.role() == Portion.Role.MAIN;
    Optional<byte[]> xmp =
        main ? claims.whole() : claims.identification(!portion.files().isEmpty());
    if (xmp.isPresent()) {
      part.getDocumentCatalog()
          .setMetadata(new PDMetadata(part, new ByteArrayInputStream(xmp.get())));
    }
    if (main && copier.copy(information()) instanceof COSDictionary information) {
      part.setDocumentInformation(new PDDocumentInformation(information));
    }
    embed(portion, copier, to);
    bookmarks.copy(portion, part);
  }

  /** A file that is pinned to one of the part's pages has come along with that page. */
  private static void embed(Portion portion, Copier copier, COSDictionary to) throws IOException {
    SortedMap<String, COSBase> byName = new TreeMap<>();
    COSArray associated = new COSArray();
    for (EmbeddedFile file : portion.files()) {
      boolean related = file.specification().containsKey(COSName.AF_RELATIONSHIP);
      COSBase copy = copier.copy(file.specification());
      if (copy != null && (related || !portion.pages().contains(file.page()))) {
        byName.put(
            byName.containsKey(file.name()) ? file.name() + byName.size() : file.name(), copy);
        if (related) {
          associated.add(copy);
        }
      }
    }
    COSArray list = new COSArray();
    byName.forEach((name, copy) -> list.addAll(List.of(new COSString(name), copy)));
    if (!byName.isEmpty()) {
      to.setItem(COSName.NAMES, holding(COSName.EMBEDDED_FILES, holding(COSName.NAMES, list)));
    }
    to.setItem(EmbeddedFile.ASSOCIATED, associated.size() == 0 ? null : associated);
  }

  private static COSDictionary holding(COSName key, COSBase value) {
    COSDictionary dictionary = new COSDictionary();
    dictionary.setItem(key, value);
    return dictionary;
  }

  List<String> lost(Portion.Role role) {
    Map<String, Boolean> things = new LinkedHashMap<>();
    things.put("the digital signature, which holds only for the file as it came in", signed);
    things.put("the password protection", source.isEncrypted());
    things.put("the bookmarks", bookmarks.areLost(role));
    things.put("the tags for screen readers", has(COSName.STRUCT_TREE_ROOT, COSName.K));
    things.put("the XFA form", has(COSName.ACRO_FORM, COSName.XFA));
    things.put("the scripts", has(COSName.NAMES, COSName.JAVA_SCRIPT));
    things.put("the page labels", catalog.containsKey(COSName.PAGE_LABELS));
    things.put("the title, author and keywords", role != Portion.Role.MAIN && isDescribed());
    List<String> lost = new ArrayList<>(things.keySet().stream().filter(things::get).toList());
    if (role == Portion.Role.TO_MERGE) {
      claims.archival().ifPresent(lost::add);
    } else {
      lost.addAll(claims.lost());
    }
    return lost;
  }

  private boolean has(COSName key, COSName inner) {
    COSDictionary dictionary = catalog.getCOSDictionary(key);
    return dictionary != null && dictionary.containsKey(inner);
  }

  private boolean isDescribed() {
    COSDictionary information = information();
    return information != null
        && DESCRIPTIONS.stream()
            .anyMatch(key -> !information.getString(key, "").matches("(?U)" + PLACEHOLDER));
  }

  private @Nullable COSDictionary information() {
    return source.getDocument().getTrailer().getCOSDictionary(COSName.INFO);
  }
}
