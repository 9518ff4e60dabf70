package io.restaple.write.pdf;

import io.restaple.read.file.EmbeddedFile;
import io.restaple.read.file.PdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.jspecify.annotations.Nullable;

/** Cuts parts from a PDF by copying pages, with their form fields and layers. */
final class PdfCutter implements Cutter {
  private final Path path;
  private final PdfFile source;
  private final FileWide fileWide;

  PdfCutter(Path path, PdfFile source) {
    this.path = path;
    this.source = source;
    this.fileWide = new FileWide(source);
  }

  @Override
  public boolean isDeliverable() throws IOException {
    return !source.isLocked() && PdfFile.isBare(path);
  }

  @Override
  public List<EmbeddedFile> embedded() {
    return EmbeddedFile.allOf(source);
  }

  @Override
  public List<String> lost(Portion portion) {
    List<String> lost = fileWide.lost(portion.role());
    if (copierOf(portion).dropsLinks()) {
      lost.add("the links to pages outside this document");
    }
    return lost;
  }

  private Copier copierOf(Portion portion) {
    List<PDPage> pages = portion.pages().stream().map(source::page).toList();
    return new Copier(source.document().getDocumentCatalog(), pages);
  }

  @Override
  public int count() {
    return source.count();
  }

  @Override
  public PDDocument cut(Portion portion) throws IOException {
    PDDocument part = new PDDocument();
    part.getDocument().setVersion(Math.max(1.4f, source.document().getVersion()));
    Copier copier = copierOf(portion);
    for (int number : portion.pages()) {
      part.addPage(new PDPage(copier.page(source.page(number))));
    }
    fileWide.copy(portion, copier, part);
    COSDictionary from = source.document().getDocumentCatalog().getCOSObject();
    COSDictionary to = part.getDocumentCatalog().getCOSObject();
    to.removeItem(COSName.VERSION);
    to.setItem(COSName.OCPROPERTIES, copier.copy(from.getItem(COSName.OCPROPERTIES)));
    to.setItem(COSName.LANG, copier.copy(from.getItem(COSName.LANG)));
    List<COSDictionary> fields = copier.rootFields();
    if (!fields.isEmpty()) {
      to.setItem(
          COSName.ACRO_FORM, formOf(from.getCOSDictionary(COSName.ACRO_FORM), fields, copier));
    }
    return part;
  }

  private static COSDictionary formOf(
      @Nullable COSDictionary whole, List<COSDictionary> fields, Copier copier) throws IOException {
    COSDictionary form = new COSDictionary();
    COSArray copies = new COSArray();
    for (COSDictionary field : fields) {
      copies.add(copier.copy(field));
    }
    form.setItem(COSName.FIELDS, copies);
    if (whole != null) {
      for (COSName key : List.of(COSName.DA, COSName.Q, COSName.NEED_APPEARANCES)) {
        form.setItem(key, copier.copy(whole.getItem(key)));
      }
      // The form's resources may be the very dictionary that holds every page's images.
      COSDictionary resources = whole.getCOSDictionary(COSName.DR);
      if (resources != null
          && copier.copy(resources.getItem(COSName.FONT)) instanceof COSDictionary fonts) {
        // Poppler adds a stand-in here for a font that a field lacks, but only if both are inline.
        COSDictionary kept = new COSDictionary();
        kept.setDirect(true);
        fonts.setDirect(true);
        kept.setItem(COSName.FONT, fonts);
        form.setItem(COSName.DR, kept);
      }
    }
    return form;
  }

  @Override
  public void close() {
    source.close();
  }
}
