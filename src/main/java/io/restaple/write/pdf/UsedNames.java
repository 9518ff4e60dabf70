package io.restaple.write.pdf;

import io.restaple.read.file.ContentTokens;
import io.restaple.read.file.ContentTokens.Kind;
import io.restaple.read.file.Streams;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.jspecify.annotations.Nullable;

/** Lists the resource names that a page, form, pattern or Type 3 font mentions. */
final class UsedNames {
  private final COSDictionary resources;
  private final Set<String> names = new HashSet<>();
  private final Deque<COSBase> waiting = new ArrayDeque<>();
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private UsedNames(COSDictionary resources) {
    this.resources = resources;
  }

  static Set<String> of(COSDictionary user, COSDictionary resources) {
    UsedNames used = new UsedNames(resources);
    used.enqueue(user);
    while (!used.waiting.isEmpty()) {
      used.scan(used.waiting.pop());
    }
    return used.names;
  }

  private void enqueue(@Nullable COSBase user) {
    if (user == null || !seen.add(user)) {
      return;
    }
    if (user instanceof COSStream || user instanceof COSArray) {
      waiting.add(user);
    } else if (user instanceof COSDictionary dictionary) {
      enqueue(dictionary.getDictionaryObject(COSName.CONTENTS));
      COSDictionary glyphs = dictionary.getCOSDictionary(COSName.CHAR_PROCS);
      if (glyphs != null) {
        glyphs.keySet().forEach(glyph -> enqueue(glyphs.getDictionaryObject(glyph)));
      }
    }
  }

  private void scan(COSBase content) {
    try {
      ContentTokens tokens = new ContentTokens(Streams.decode(content));
      for (Kind kind = tokens.next(); kind != Kind.END; kind = tokens.next()) {
        if (kind == Kind.NAME) {
          add(tokens.name());
        }
      }
    } catch (IOException e) {
      keepAll(); // another reader may make more of this content than we can
    }
  }

  /** A form or a Type 3 font without resources of its own draws on those of its user. */
  private void add(String name) {
    if (names.add(name)) {
      for (COSName kind : new COSName[] {COSName.XOBJECT, COSName.FONT}) {
        COSDictionary all = resources.getCOSDictionary(kind);
        if (all != null
            && all.getDictionaryObject(name) instanceof COSDictionary resource
            && !resource.containsKey(COSName.RESOURCES)
            && !COSName.IMAGE.equals(resource.getCOSName(COSName.SUBTYPE))) {
          enqueue(resource);
        }
      }
    }
  }

  private void keepAll() {
    for (COSName kind : resources.keySet()) {
      if (resources.getDictionaryObject(kind) instanceof COSDictionary all) {
        all.keySet().forEach(name -> names.add(name.getName()));
      }
    }
  }
}
