package io.restaple.write.pdf;

import io.restaple.read.file.OutlineEntry;
import io.restaple.read.file.PdfFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;

/**
 * Gives each part the bookmarks that lead to its pages. The title of any other may name another
 * document, so that one is left out and those under it move up.
 */
final class PartBookmarks {
  private final List<OutlineEntry> entries;

  PartBookmarks(PdfFile source) {
    entries = OutlineEntry.allOf(source);
  }

  /** Whether any bookmark is kept in no part. */
  boolean areLost(Portion.Role role) {
    return role == Portion.Role.TO_MERGE ? !entries.isEmpty() : leadNowhere(entries);
  }

  private static boolean leadNowhere(List<OutlineEntry> some) {
    return some.stream()
        .anyMatch(
            entry ->
                entry.children().isEmpty() ? entry.page() == 0 : leadNowhere(entry.children()));
  }

  void copy(Portion portion, PDDocument part) {
    if (entries.isEmpty()) {
      return;
    }
    Map<Integer, PDPage> pages = new HashMap<>();
    Iterator<Integer> numbers = portion.pages().iterator();
    part.getPages().forEach(page -> pages.put(numbers.next(), page));
    PDDocumentOutline outline = new PDDocumentOutline();
    kept(entries, pages).forEach(outline::addLast);
    if (outline.hasChildren()) {
      part.getDocumentCatalog().setDocumentOutline(outline);
    }
  }

  private static List<PDOutlineItem> kept(List<OutlineEntry> some, Map<Integer, PDPage> pages) {
    List<PDOutlineItem> items = new ArrayList<>();
    for (OutlineEntry entry : some) {
      List<PDOutlineItem> children = kept(entry.children(), pages);
      if (isOwn(entry, pages)) {
        PDOutlineItem item = new PDOutlineItem();
        item.setTitle(entry.title());
        PDPage page = pages.get(entry.page());
        if (page != null) {
          COSArray destination = new COSArray();
          destination.add(page);
          destination.addAll(
              entry.view().isEmpty() ? List.<COSBase>of(COSName.getPDFName("Fit")) : entry.view());
          item.getCOSObject().setItem(COSName.DEST, destination);
        }
        children.forEach(item::addLast);
        items.add(item);
      } else {
        items.addAll(children);
      }
    }
    return items;
  }

  /** One that only groups others is the part's own if all of those are. */
  private static boolean isOwn(OutlineEntry entry, Map<Integer, PDPage> pages) {
    return entry.page() > 0
        ? pages.containsKey(entry.page())
        : !entry.children().isEmpty()
            && entry.children().stream().allMatch(child -> isOwn(child, pages));
  }
}
