package io.restaple.paper;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import javax.imageio.ImageIO;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;

/** Builds multi-page TIFFs byte by byte, since no library writes the old kinds that scanners do. */
public final class Tiff {
  private final ByteBuffer out =
      ByteBuffer.allocate(16 << 20).put(new byte[] {'M', 'M', 0, 42}).putInt(0);
  private int link = 4;

  public Tiff fax(BufferedImage gray, int dpiX, int dpiY) throws IOException {
    return page(gray, groupFour(gray), dpiX, dpiY, Map.of(258, 1, 259, 4, 262, 0));
  }

  public Tiff uncompressed(BufferedImage gray) {
    byte[] samples =
        (byte[]) gray.getRaster().getDataElements(0, 0, gray.getWidth(), gray.getHeight(), null);
    return page(gray, samples, 200, 200, Map.of(258, 8, 259, 1, 262, 1));
  }

  public Tiff oldStyleJpeg(BufferedImage gray) throws IOException {
    byte[] jpeg = encode(gray, "jpeg");
    return page(
        gray,
        jpeg,
        200,
        200,
        Map.of(258, 8, 259, 6, 262, 1, 512, 1, 513, out.position(), 514, jpeg.length));
  }

  public byte[] bytes() {
    return Arrays.copyOf(out.array(), out.position());
  }

  public static byte[] groupFour(BufferedImage gray) throws IOException {
    try (PDDocument holder = new PDDocument();
        InputStream in =
            CCITTFactory.createFromImage(holder, Paper.bilevel(gray))
                .getCOSObject()
                .createRawInputStream()) {
      return in.readAllBytes();
    }
  }

  public static byte[] encode(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (!ImageIO.write(image, format, bytes)) {
      throw new IOException("no writer for " + format);
    }
    return bytes.toByteArray();
  }

  private Tiff page(
      BufferedImage image, byte[] data, int dpiX, int dpiY, Map<Integer, Integer> own) {
    Map<Integer, Integer> tags = new TreeMap<>(own);
    tags.putAll(
        Map.of(
            256, image.getWidth(), 257, image.getHeight(), 277, 1, 278, image.getHeight(), 296, 2));
    tags.putAll(Map.of(273, out.position(), 279, data.length));
    out.put(data).put(new byte[data.length % 2]);
    tags.putAll(Map.of(282, out.position(), 283, out.position() + 8));
    out.putInt(dpiX).putInt(1).putInt(dpiY).putInt(1);
    out.putInt(link, out.position()).putShort((short) tags.size());
    tags.forEach(
        (tag, value) -> {
          boolean rational = tag == 282 || tag == 283;
          boolean isShort = !rational && value < 65536;
          out.putShort(tag.shortValue())
              .putShort((short) (rational ? 5 : isShort ? 3 : 4))
              .putInt(1);
          out.putInt(isShort ? value << 16 : value);
        });
    link = out.position();
    out.putInt(0);
    return this;
  }
}
