package io.restaple.write.pdf;

import java.io.IOException;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDNamedDestination;
import org.jspecify.annotations.Nullable;

/** Finds where a PDF's internal links lead. */
final class Links {
  private final PDDocumentCatalog catalog;

  Links(PDDocumentCatalog catalog) {
    this.catalog = catalog;
  }

  /**
   * The destination of a link within the file, with names resolved. Its first item is the page, or
   * PDF's null for a link that leads nowhere. Null for every other kind of annotation.
   */
  @Nullable COSArray destinationOf(COSDictionary annotation) {
    COSDictionary action = annotation.getCOSDictionary(COSName.A);
    boolean jumps = action != null && "GoTo".equals(action.getNameAsString(COSName.S));
    COSBase target =
        action != null && jumps
            ? action.getDictionaryObject(COSName.D)
            : annotation.getDictionaryObject(COSName.DEST);
    if (target == null || !COSName.LINK.equals(annotation.getCOSName(COSName.SUBTYPE))) {
      return null;
    }
    try {
      PDDestination destination = PDDestination.create(target);
      if (destination instanceof PDNamedDestination named) {
        destination = catalog.findNamedDestinationPage(named);
      }
      return destination != null && destination.getCOSObject() instanceof COSArray array
          ? array
          : nowhere();
    } catch (IOException e) {
      return nowhere();
    }
  }

  private static COSArray nowhere() {
    COSArray destination = new COSArray();
    destination.add(COSNull.NULL);
    return destination;
  }
}
