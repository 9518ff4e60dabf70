package io.restaple.read.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObject;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDStream;

/** Finds the damage that PDFBox passes over, so that a broken page is not taken for a blank one. */
final class Damage {
  private Damage() {}

  /** For a page that draws nothing: fails unless it was written that way. */
  static void requireEmpty(PDPage page) throws IOException {
    COSDictionary dictionary = page.getCOSObject();
    if (!dictionary.containsKey(COSName.PARENT)) {
      throw new IOException("it is missing from the file");
    }
    COSBase contents = dictionary.getItem(COSName.CONTENTS);
    if (contents instanceof COSObject reference
        && !(reference.getObject() instanceof COSStream)
        && !(reference.getObject() instanceof COSArray)) {
      throw new IOException("its content is missing from the file");
    }
    for (Iterator<PDStream> streams = page.getContentStreams(); streams.hasNext(); ) {
      requireInflatable(streams.next());
    }
  }

  /** The fax decoder answers nonsense with an empty page, which would take far fewer bytes. */
  static void requireFaxDecoded(COSStream image, byte[] bits) throws IOException {
    int rows = image.getInt(COSName.HEIGHT);
    COSDictionary parameters = image.getCOSDictionary(COSName.DECODE_PARMS);
    if (parameters == null || parameters.getInt(COSName.K, 0) >= 0) {
      return;
    }
    int stride = bits.length / rows;
    boolean empty = Arrays.equals(bits, stride, bits.length, bits, 0, bits.length - stride);
    if (empty && image.getLength() > rows + 64L) {
      throw new IOException("its fax image is broken");
    }
  }

  /** Fails if a deflated stream breaks off; PDFBox would return the part before the break. */
  static void requireInflatable(PDStream stream) throws IOException {
    if (stream.getFilters().equals(List.of(COSName.FLATE_DECODE)) && stream.getLength() > 0) {
      try (InputStream in = new InflaterInputStream(stream.getCOSObject().createRawInputStream())) {
        in.transferTo(OutputStream.nullOutputStream());
      } catch (IOException e) {
        throw new IOException("its compressed data is broken", e);
      }
    }
  }
}
