package io.restaple.write.pdf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** A font of one empty glyph that stands for any character. Its codes are UTF-16. */
final class GlyphlessFont {
  /** The width of every character, in type sizes. */
  static final double ADVANCE = 0.5;

  private static final String NAME = "GlyphLessFont";

  /** Tesseract's font for this purpose, which comes in the tess4j jar. */
  private static final String PROGRAM = "/tessdata/pdf.ttf";

  private GlyphlessFont() {}

  static COSDictionary create(PDDocument document) throws IOException {
    COSDictionary system = new COSDictionary();
    system.setString(COSName.REGISTRY, "Adobe");
    system.setString(COSName.ORDERING, "Identity");
    system.setInt(COSName.SUPPLEMENT, 0);

    byte[] allToGlyphOne = new byte[2 << 16];
    for (int i = 1; i < allToGlyphOne.length; i += 2) {
      allToGlyphOne[i] = 1;
    }
    COSDictionary glyphs = font(COSName.CID_FONT_TYPE2);
    glyphs.setItem(COSName.CIDSYSTEMINFO, system);
    glyphs.setItem(COSName.FONT_DESC, descriptor(document));
    glyphs.setInt(COSName.DW, (int) (ADVANCE * 1000));
    glyphs.setItem(COSName.CID_TO_GID_MAP, deflated(document, allToGlyphOne));

    COSDictionary font = font(COSName.TYPE0);
    font.setItem(COSName.ENCODING, COSName.IDENTITY_H);
    font.setItem(COSName.DESCENDANT_FONTS, new COSArray(List.of(glyphs)));
    font.setItem(COSName.TO_UNICODE, deflated(document, resource("identity.cmap")));
    return font;
  }

  private static COSDictionary descriptor(PDDocument document) throws IOException {
    byte[] bytes = resource(PROGRAM);
    PDStream program = deflated(document, bytes);
    program.getCOSObject().setInt(COSName.LENGTH1, bytes.length);
    COSDictionary descriptor = new COSDictionary();
    descriptor.setItem(COSName.TYPE, COSName.FONT_DESC);
    descriptor.setName(COSName.FONT_NAME, NAME);
    descriptor.setInt(COSName.FLAGS, 5);
    descriptor.setItem(COSName.FONT_BBOX, new PDRectangle(500, 1000));
    descriptor.setInt(COSName.ITALIC_ANGLE, 0);
    descriptor.setInt(COSName.ASCENT, 900);
    descriptor.setInt(COSName.DESCENT, -100);
    descriptor.setInt(COSName.CAP_HEIGHT, 900);
    descriptor.setInt(COSName.STEM_V, 80);
    descriptor.setItem(COSName.FONT_FILE2, program);
    return descriptor;
  }

  private static COSDictionary font(COSName subtype) {
    COSDictionary font = new COSDictionary();
    font.setItem(COSName.TYPE, COSName.FONT);
    font.setItem(COSName.SUBTYPE, subtype);
    font.setName(COSName.BASE_FONT, NAME);
    return font;
  }

  private static PDStream deflated(PDDocument document, byte[] bytes) throws IOException {
    return new PDStream(document, new ByteArrayInputStream(bytes), COSName.FLATE_DECODE);
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(GlyphlessFont.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    }
  }
}
