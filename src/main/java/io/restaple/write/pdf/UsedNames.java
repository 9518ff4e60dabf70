package io.restaple.write.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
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
  private static final String DELIMITERS = "()<>[]{}/%";
  private static final int LONGEST_NAME = 512;

  private final COSDictionary resources;
  private final Set<String> names = new HashSet<>();
  private final Deque<COSStream> waiting = new ArrayDeque<>();
  private final Set<COSBase> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private UsedNames(COSDictionary resources) {
    this.resources = resources;
  }

  /** May list too many, as it does not parse strings; never too few. */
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
    if (user instanceof COSStream stream) {
      waiting.add(stream);
    } else if (user instanceof COSArray streams) {
      for (int i = 0; i < streams.size(); i++) {
        enqueue(streams.getObject(i));
      }
    } else if (user instanceof COSDictionary dictionary) {
      enqueue(dictionary.getDictionaryObject(COSName.CONTENTS));
      COSDictionary glyphs = dictionary.getCOSDictionary(COSName.CHAR_PROCS);
      if (glyphs != null) {
        glyphs.keySet().forEach(glyph -> enqueue(glyphs.getDictionaryObject(glyph)));
      }
    }
  }

  private void scan(COSStream content) {
    ByteArrayOutputStream name = new ByteArrayOutputStream();
    boolean inName = false;
    byte[] block = new byte[8192];
    try (InputStream in = content.createInputStream()) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        for (int i = 0; i < count; i++) {
          int c = block[i] & 0xFF;
          if (inName && (c <= ' ' || DELIMITERS.indexOf(c) >= 0 || name.size() > LONGEST_NAME)) {
            found(name.toString(ISO_8859_1));
            name.reset();
            inName = false;
          }
          if (inName) {
            name.write(c);
          }
          inName |= c == '/';
        }
      }
      found(name.toString(ISO_8859_1));
    } catch (IOException e) {
      keepAll(); // another reader may make more of this content than we can
    }
  }

  private void found(String written) {
    StringBuilder bytes = new StringBuilder(written);
    for (int at = bytes.indexOf("#");
        at >= 0 && at + 2 < bytes.length();
        at = bytes.indexOf("#", at + 1)) {
      if (HexFormat.isHexDigit(bytes.charAt(at + 1))
          && HexFormat.isHexDigit(bytes.charAt(at + 2))) {
        bytes.replace(
            at, at + 3, Character.toString(HexFormat.fromHexDigits(bytes, at + 1, at + 3)));
      }
    }
    add(bytes.toString());
    add(new String(bytes.toString().getBytes(ISO_8859_1), UTF_8));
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
