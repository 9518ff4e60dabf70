package io.restaple.read.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.afm.FontMetrics;
import org.apache.fontbox.cmap.CMap;
import org.apache.fontbox.cmap.CMapParser;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDFontFactory;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.font.encoding.DictionaryEncoding;
import org.apache.pdfbox.pdmodel.font.encoding.Encoding;
import org.apache.pdfbox.pdmodel.font.encoding.GlyphList;
import org.apache.pdfbox.pdmodel.font.encoding.StandardEncoding;
import org.jspecify.annotations.Nullable;

/**
 * What the codes of one font mean and how wide they are. The font's dictionary nearly always says
 * both; only where it does not is the font itself loaded, which is slow.
 */
final class Glyphs {
  private static final String UNKNOWN = "\uFFFD";

  /**
   * One character code.
   *
   * @param text the replacement character if the font does not say
   * @param width in type sizes
   * @param bytes that the code takes up in a string
   */
  record Glyph(String text, double width, int bytes, boolean space) {}

  private final COSDictionary dictionary;
  private final boolean composite;
  private final boolean identity;
  private final @Nullable CMap toUnicode;
  private final @Nullable Encoding encoding;
  private final @Nullable Glyph[] low = new Glyph[256];
  private final Map<Integer, Glyph> high = new HashMap<>();
  private @Nullable PDFont font;

  Glyphs(COSDictionary dictionary) {
    this.dictionary = dictionary;
    composite = COSName.TYPE0.equals(dictionary.getCOSName(COSName.SUBTYPE));
    identity = COSName.IDENTITY_H.equals(dictionary.getCOSName(COSName.ENCODING));
    toUnicode = mapOf(dictionary.getCOSStream(COSName.TO_UNICODE));
    encoding = composite ? null : encodingOf(dictionary);
  }

  /** The glyph whose code starts at this place in a string. */
  Glyph at(byte[] string, int start) throws IOException {
    int code = string[start] & 0xFF;
    int bytes = 1;
    if (composite && identity) {
      code = code << 8 | (start + 1 < string.length ? string[start + 1] & 0xFF : 0);
      bytes = 2;
    } else if (composite) {
      ByteArrayInputStream rest = new ByteArrayInputStream(string, start, string.length - start);
      code = loaded().readCode(rest);
      bytes = Math.max(1, string.length - start - rest.available());
    }
    boolean isLow = code >= 0 && code < low.length;
    Glyph glyph = isLow ? low[code] : high.get(code);
    if (glyph == null) {
      String text = textOf(code);
      glyph = new Glyph(text, widthOf(code), bytes, text.isBlank() || text.equals("\u00A0"));
      if (isLow) {
        low[code] = glyph;
      } else {
        high.put(code, glyph);
      }
    }
    return glyph;
  }

  private String textOf(int code) throws IOException {
    String text = toUnicode == null ? null : toUnicode.toUnicode(code);
    if (text == null && encoding != null) {
      text = GlyphList.getAdobeGlyphList().toUnicode(encoding.getName(code));
    }
    if (text == null && (toUnicode == null || !toUnicode.hasUnicodeMappings())) {
      text = loaded().toUnicode(code);
    }
    return text == null ? UNKNOWN : text;
  }

  private double widthOf(int code) throws IOException {
    COSArray descendants = dictionary.getCOSArray(COSName.DESCENDANT_FONTS);
    if (identity
        && descendants != null
        && descendants.size() > 0
        && descendants.getObject(0) instanceof COSDictionary cidFont) {
      return cidWidth(cidFont, code) / 1000;
    }
    COSArray widths = dictionary.getCOSArray(COSName.WIDTHS);
    COSArray matrix = dictionary.getCOSArray(COSName.FONT_MATRIX);
    if (widths != null && !composite) {
      return number(widths, code - dictionary.getInt(COSName.FIRST_CHAR, 0))
          * (matrix == null ? 0.001 : number(matrix, 0));
    }
    FontMetrics standard = standardMetrics(dictionary);
    return standard != null && encoding != null
        ? standard.getCharacterWidth(encoding.getName(code)) / 1000
        : loaded().getDisplacement(code).getX();
  }

  /** The list holds runs of two forms: a first code and its widths, or first, last and a width. */
  private static double cidWidth(COSDictionary cidFont, int code) {
    COSArray runs = cidFont.getCOSArray(COSName.W);
    int i = 0;
    while (runs != null && i + 1 < runs.size()) {
      int offset = code - (int) number(runs, i);
      if (runs.getObject(i + 1) instanceof COSArray widths) {
        if (offset >= 0 && offset < widths.size()) {
          return number(widths, offset);
        }
        i += 2;
      } else if (offset >= 0 && code <= number(runs, i + 1)) {
        return number(runs, i + 2);
      } else {
        i += 3;
      }
    }
    return cidFont.getFloat(COSName.DW, 1000);
  }

  private PDFont loaded() throws IOException {
    if (font == null) {
      font = PDFontFactory.createFont(dictionary);
    }
    return font;
  }

  private static @Nullable CMap mapOf(@Nullable COSStream stream) {
    try {
      return stream == null
          ? null
          : new CMapParser().parse(new RandomAccessReadBuffer(Streams.decode(stream)));
    } catch (IOException e) {
      return null; // the encoding may still tell
    }
  }

  /** Null where the encoding is the font program's own. */
  private static @Nullable Encoding encodingOf(COSDictionary font) {
    COSBase declared = font.getDictionaryObject(COSName.ENCODING);
    if (declared instanceof COSName name) {
      return Encoding.getInstance(name);
    }
    if (declared instanceof COSDictionary differences) {
      return new DictionaryEncoding(differences, true, null);
    }
    FontMetrics standard = standardMetrics(font);
    return standard != null && standard.getEncodingScheme().startsWith("AdobeStandard")
        ? StandardEncoding.INSTANCE
        : null;
  }

  private static @Nullable FontMetrics standardMetrics(COSDictionary font) {
    return Standard14Fonts.getAFM(font.getNameAsString(COSName.BASE_FONT, ""));
  }

  private static double number(COSArray array, int index) {
    return index >= 0 && index < array.size() && array.getObject(index) instanceof COSNumber number
        ? number.floatValue()
        : 0;
  }
}
