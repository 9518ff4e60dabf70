package io.restaple.read.file;

import io.restaple.batch.Bookmark;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.jspecify.annotations.Nullable;

/**
 * A bookmark of a PDF, with those under it.
 *
 * @param page 0 if it leads to no page of the file
 * @param view what follows the page in its destination: how the page is shown
 */
public record OutlineEntry(
    String title, int page, List<COSBase> view, List<OutlineEntry> children) {
  private static final int DEEPEST = 32;

  /** The top-level entries. An outline that runs in a circle ends where it would repeat. */
  public static List<OutlineEntry> allOf(PdfFile pdf) {
    PDDocumentCatalog catalog = pdf.document().getDocumentCatalog();
    COSDictionary root = catalog.getCOSObject().getCOSDictionary(COSName.OUTLINES);
    if (root == null) {
      return List.of();
    }
    IdentityHashMap<COSBase, Integer> numbers = new IdentityHashMap<>();
    for (int number = pdf.count(); number >= 1; number--) {
      numbers.put(pdf.page(number).getCOSObject(), number);
    }
    return new Walk(catalog, numbers, Collections.newSetFromMap(new IdentityHashMap<>()))
        .under(root, 0);
  }

  /** An entry that only groups others stands for the first page of those. */
  static List<Bookmark> topLevel(List<OutlineEntry> entries) {
    Map<Integer, Bookmark> byPage = new TreeMap<>();
    for (OutlineEntry entry : entries) {
      entry
          .opening()
          .ifPresent(
              page ->
                  byPage.putIfAbsent(
                      page,
                      new Bookmark(page, entry.title().replaceAll("[\\p{Cc}\\s]+", " ").strip())));
    }
    return List.copyOf(byPage.values());
  }

  private OptionalInt opening() {
    return page > 0
        ? OptionalInt.of(page)
        : children.stream().flatMapToInt(child -> child.opening().stream()).min();
  }

  private record Walk(
      PDDocumentCatalog catalog, IdentityHashMap<COSBase, Integer> numbers, Set<COSBase> seen) {

    List<OutlineEntry> under(COSDictionary parent, int depth) {
      List<OutlineEntry> entries = new ArrayList<>();
      for (COSDictionary item = parent.getCOSDictionary(COSName.FIRST);
          item != null && depth < DEEPEST && seen.add(item);
          item = item.getCOSDictionary(COSName.NEXT)) {
        COSArray destination = LinkTargets.of(item, catalog);
        List<COSBase> view = new ArrayList<>();
        for (int i = 1; destination != null && i < destination.size(); i++) {
          COSBase part = destination.getObject(i);
          view.add(part instanceof COSName || part instanceof COSNumber ? part : COSNull.NULL);
        }
        int page = destination == null ? 0 : pageOf(destination.getObject(0));
        entries.add(
            new OutlineEntry(
                item.getString(COSName.TITLE, ""), page, view, under(item, depth + 1)));
      }
      return entries;
    }

    /**
     * Some programs write the page's index where the page itself belongs, and viewers follow it.
     */
    private int pageOf(@Nullable COSBase target) {
      if (target instanceof COSNumber index) {
        return index.intValue() >= 0 && index.intValue() < numbers.size()
            ? index.intValue() + 1
            : 0;
      }
      return numbers.getOrDefault(target, 0);
    }
  }
}
