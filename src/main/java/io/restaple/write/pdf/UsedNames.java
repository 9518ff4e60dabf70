package io.restaple.write.pdf;

import io.restaple.read.file.ContentTokens;
import io.restaple.read.file.ContentTokens.Kind;
import io.restaple.read.file.Streams;
import java.io.IOException;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists the resource names that a page, form, pattern or Type 3 font needs. That includes what its
 * forms, fonts and annotations use without having it themselves, since viewers then look here.
 */
final class UsedNames {
  private final IdentityHashMap<COSDictionary, Set<String>> known = new IdentityHashMap<>();

  Set<String> of(COSDictionary user, COSDictionary resources) {
    Set<String> names = known.get(user);
    if (names != null) {
      return names;
    }
    names = new HashSet<>();
    known.put(user, names); // before it is filled, in case it uses itself
    scan(
        user instanceof COSStream ? user : user.getDictionaryObject(COSName.CONTENTS),
        resources,
        names);
    COSDictionary glyphs = user.getCOSDictionary(COSName.CHAR_PROCS);
    if (glyphs != null) {
      for (COSName glyph : glyphs.keySet()) {
        scan(glyphs.getDictionaryObject(glyph), resources, names);
      }
    }
    for (String name : List.copyOf(names)) {
      for (COSName kind : List.of(COSName.XOBJECT, COSName.FONT)) {
        COSDictionary all = resources.getCOSDictionary(kind);
        if (all != null
            && all.getDictionaryObject(name) instanceof COSDictionary resource
            && !COSName.IMAGE.equals(resource.getCOSName(COSName.SUBTYPE))) {
          addLacking(resource, resources, names);
        }
      }
    }
    COSArray annotations = user.getCOSArray(COSName.ANNOTS);
    for (int i = 0; annotations != null && i < annotations.size(); i++) {
      if (annotations.getObject(i) instanceof COSDictionary annotation) {
        addAppearances(annotation.getDictionaryObject(COSName.AP), 2, resources, names);
      }
    }
    return names;
  }

  /** Appearances stand by kind, and within that perhaps by state. */
  private void addAppearances(
      @Nullable COSBase item, int depth, COSDictionary resources, Set<String> names) {
    if (item instanceof COSStream appearance) {
      addLacking(appearance, resources, names);
    } else if (item instanceof COSDictionary group && depth > 0) {
      group
          .keySet()
          .forEach(
              key -> addAppearances(group.getDictionaryObject(key), depth - 1, resources, names));
    }
  }

  private void addLacking(COSDictionary inner, COSDictionary outer, Set<String> names) {
    COSDictionary own = inner.getCOSDictionary(COSName.RESOURCES);
    Set<String> lacking = new HashSet<>(of(inner, own == null ? outer : own));
    if (own != null && !own.equals(outer)) {
      lacking.removeAll(defined(own));
    }
    names.addAll(lacking);
  }

  private static void scan(@Nullable COSBase content, COSDictionary resources, Set<String> names) {
    try {
      ContentTokens tokens = new ContentTokens(Streams.decode(content));
      for (Kind kind = tokens.next(); kind != Kind.END; kind = tokens.next()) {
        if (kind == Kind.NAME) {
          names.add(tokens.name());
        }
      }
    } catch (IOException e) {
      names.addAll(defined(resources)); // another reader may make more of this content than we can
    }
  }

  private static Set<String> defined(COSDictionary resources) {
    Set<String> names = new HashSet<>();
    for (COSName kind : resources.keySet()) {
      if (resources.getDictionaryObject(kind) instanceof COSDictionary all) {
        all.keySet().forEach(name -> names.add(name.getName()));
      }
    }
    return names;
  }
}
