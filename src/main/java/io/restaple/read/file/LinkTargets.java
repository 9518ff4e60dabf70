package io.restaple.read.file;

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

/** Finds where a PDF's links and bookmarks lead. */
public final class LinkTargets {
  private LinkTargets() {}

  /**
   * The destination within the file, with names resolved. Its first item is the page, or PDF's null
   * for one that leads nowhere. Null if the link or bookmark does something else than jump.
   */
  public static @Nullable COSArray of(COSDictionary link, PDDocumentCatalog catalog) {
    COSDictionary action = link.getCOSDictionary(COSName.A);
    boolean jumps = action != null && "GoTo".equals(action.getNameAsString(COSName.S));
    COSBase target =
        action != null && jumps
            ? action.getDictionaryObject(COSName.D)
            : link.getDictionaryObject(COSName.DEST);
    if (target == null) {
      return null;
    }
    try {
      PDDestination destination = PDDestination.create(target);
      if (destination instanceof PDNamedDestination named) {
        destination = catalog.findNamedDestinationPage(named);
      }
      return destination != null
              && destination.getCOSObject() instanceof COSArray array
              && array.size() > 0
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
