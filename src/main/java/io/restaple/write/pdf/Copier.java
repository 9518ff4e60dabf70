package io.restaple.write.pdf;

import io.restaple.read.file.LinkTargets;
import io.restaple.read.file.Signatures;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNull;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocumentCatalog;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.jspecify.annotations.Nullable;

/**
 * Copies what some pages of a PDF use, and nothing else.
 *
 * <p>Following every reference from a page would bring along the whole batch: through shared
 * resources, links, form fields and the page tree. So resources are narrowed to the names in use,
 * and a reference to another page, or to an annotation or field of another page, is left out.
 */
final class Copier {
  private static final List<COSName> INHERITED =
      List.of(COSName.MEDIA_BOX, COSName.CROP_BOX, COSName.ROTATE);

  /** Entries that lead into structures of the whole file, or into an editor's private data. */
  private static final Set<String> FILE_WIDE =
      Set.of("StructParent", "StructParents", "PieceInfo", "DPart", "SeparationInfo", "SD", "SE");

  private static final Set<String> WHOLE_FILE_TYPES =
      Set.of("Page", "Pages", "Catalog", "StructElem", "StructTreeRoot", "Thread", "Bead");

  private final PDDocumentCatalog catalog;
  private final UsedNames usedNames = new UsedNames();
  private final IdentityHashMap<COSBase, COSBase> copies = new IdentityHashMap<>();

  /** The annotations of the pages, and the form fields above them. */
  private final Set<COSBase> own = Collections.newSetFromMap(new IdentityHashMap<>());

  private final List<COSDictionary> rootFields = new ArrayList<>();
  private boolean dropsLinks;

  Copier(PDDocumentCatalog catalog, List<PDPage> pages) {
    this.catalog = catalog;
    pages.forEach(page -> copies.put(page.getCOSObject(), new COSDictionary()));
    for (PDPage page : pages) {
      COSArray annotations = page.getCOSObject().getCOSArray(COSName.ANNOTS);
      for (int i = 0; annotations != null && i < annotations.size(); i++) {
        if (annotations.getObject(i) instanceof COSDictionary annotation) {
          adopt(annotation);
        }
      }
    }
  }

  /** The top-level form fields that have a widget on the pages. */
  List<COSDictionary> rootFields() {
    return rootFields;
  }

  boolean dropsLinks() {
    return dropsLinks;
  }

  COSDictionary page(PDPage page) throws IOException {
    COSDictionary from = page.getCOSObject();
    COSDictionary to = (COSDictionary) Objects.requireNonNull(copies.get(from));
    for (COSName key : from.keySet()) {
      if (!key.equals(COSName.PARENT) && !key.equals(COSName.RESOURCES) && !key.equals(COSName.B)) {
        copyEntry(from, key, to);
      }
    }
    for (COSName key : INHERITED) {
      to.setItem(key, copy(PDPageTree.getInheritableAttribute(from, key)));
    }
    to.setItem(COSName.TYPE, COSName.PAGE);
    if (!to.containsKey(COSName.MEDIA_BOX)) {
      to.setItem(COSName.MEDIA_BOX, copy(page.getMediaBox().getCOSArray()));
    }
    COSBase resources = PDPageTree.getInheritableAttribute(from, COSName.RESOURCES);
    to.setItem(
        COSName.RESOURCES,
        resources instanceof COSDictionary all ? narrowed(from, all) : new COSDictionary());
    return to;
  }

  /** The copy of an object, or null if it belongs to the rest of the file. */
  @Nullable COSBase copy(@Nullable COSBase item) throws IOException {
    COSBase from = item instanceof COSObject reference ? reference.getObject() : item;
    if (copies.containsKey(from)) {
      return copies.get(from);
    }
    if (from instanceof COSArray array) {
      return copyArray(array);
    }
    if (from instanceof COSDictionary dictionary) {
      return isForeign(dictionary) ? null : copyDictionary(dictionary);
    }
    return from;
  }

  private void adopt(COSDictionary annotation) {
    COSArray destination = destinationOf(annotation);
    if (destination != null && !copies.containsKey(destination.getObject(0))) {
      dropsLinks |= destination.getObject(0) instanceof COSDictionary;
      return; // a link into another document
    }
    COSDictionary above = annotation.getCOSDictionary(COSName.PARENT);
    if (Signatures.holdsSignature(annotation)
        || (above != null && Signatures.holdsSignature(above))) {
      return; // viewers would call the part forged
    }
    boolean widget = COSName.WIDGET.equals(annotation.getCOSName(COSName.SUBTYPE));
    for (COSDictionary field = annotation; own.add(field) && widget; ) {
      COSDictionary parent = field.getCOSDictionary(COSName.PARENT);
      if (parent == null) {
        rootFields.add(field);
      } else {
        field = parent;
      }
    }
  }

  private @Nullable COSArray destinationOf(COSDictionary annotation) {
    return COSName.LINK.equals(annotation.getCOSName(COSName.SUBTYPE))
        ? LinkTargets.of(annotation, catalog)
        : null;
  }

  private boolean isForeign(COSDictionary dictionary) {
    boolean annotation =
        dictionary.containsKey(COSName.RECT) && dictionary.containsKey(COSName.SUBTYPE);
    boolean field =
        dictionary.getDictionaryObject(COSName.FT) instanceof COSName
            || dictionary.getDictionaryObject(COSName.KIDS) instanceof COSArray
            || (dictionary.containsKey(COSName.T) && dictionary.containsKey(COSName.PARENT));
    COSName type = dictionary.getCOSName(COSName.TYPE);
    return (type != null && WHOLE_FILE_TYPES.contains(type.getName()))
        || ((annotation || field)
            && !(dictionary instanceof COSStream)
            && !own.contains(dictionary));
  }

  private COSArray copyArray(COSArray from) throws IOException {
    COSArray to = new COSArray();
    copies.put(from, COSNull.NULL); // in case it contains itself
    for (int i = 0; i < from.size(); i++) {
      COSBase item = copy(from.get(i));
      // Only lists of annotations and fields lose items, and there the position means nothing.
      if (item != null || !(from.getObject(i) instanceof COSDictionary)) {
        to.add(item == null ? COSNull.NULL : item);
      }
    }
    copies.remove(from);
    return to;
  }

  private COSDictionary copyDictionary(COSDictionary from) throws IOException {
    COSDictionary to =
        from instanceof COSStream stream ? new BorrowedStream(stream) : new COSDictionary();
    copies.put(from, to);
    for (COSName key : from.keySet()) {
      if (key.equals(COSName.RESOURCES)
          && from.getDictionaryObject(key) instanceof COSDictionary all) {
        to.setItem(key, narrowed(from, all));
      } else if (!(from instanceof COSStream && key.equals(COSName.LENGTH))) {
        copyEntry(from, key, to);
      }
    }
    COSArray destination = own.contains(from) ? destinationOf(from) : null;
    if (destination != null) {
      to.removeItem(COSName.A);
      to.setItem(COSName.DEST, copy(destination));
    }
    return to;
  }

  private void copyEntry(COSDictionary from, COSName key, COSDictionary to) throws IOException {
    if (!FILE_WIDE.contains(key.getName()) || from.getDictionaryObject(key) instanceof COSStream) {
      COSBase item = from.getItem(key);
      COSBase copy = copy(item);
      if (copy != null
          && item instanceof COSDictionary
          && !(item instanceof COSStream)
          && !own.contains(item)) {
        copy.setDirect(true);
      }
      to.setItem(key, copy);
    }
  }

  private COSDictionary narrowed(COSDictionary user, COSDictionary resources) throws IOException {
    Set<String> used = usedNames.of(user, resources);
    COSDictionary to = inline();
    for (COSName kind : resources.keySet()) {
      if (resources.getDictionaryObject(kind) instanceof COSDictionary all) {
        COSDictionary kept = inline();
        for (COSName name : all.keySet()) {
          if (used.contains(name.getName()) || name.getName().startsWith("Default")) {
            kept.setItem(name, copy(all.getItem(name)));
          }
        }
        to.setItem(kind, kept);
      }
    }
    return to;
  }

  private static COSDictionary inline() {
    COSDictionary dictionary = new COSDictionary();
    dictionary.setDirect(true);
    return dictionary;
  }

  /** A stream whose bytes stay in the source until they are written, still compressed. */
  private static final class BorrowedStream extends COSStream {
    private final COSStream source;

    BorrowedStream(COSStream source) {
      this.source = source;
      setLong(COSName.LENGTH, source.hasData() ? source.getLength() : 0);
    }

    @Override
    public boolean hasData() {
      return source.hasData();
    }

    @Override
    public InputStream createRawInputStream() throws IOException {
      return source.createRawInputStream();
    }
  }
}
