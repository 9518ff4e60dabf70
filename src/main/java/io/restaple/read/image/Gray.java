package io.restaple.read.image;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;

/** A page image with square pixels, one byte each from 0 (black) to 255 (white). Mutable. */
public final class Gray {
  static final byte WHITE = (byte) 255;
  private static final byte[] PAPER = new byte[4096];

  /** So many white pixels in a row are likely to be followed by many more. */
  static final int CLEARING = 24;

  private static final int FULL = 0xFFFF;

  static {
    Arrays.fill(PAPER, WHITE);
  }

  final int width;
  final int height;
  final byte[] pixels;
  final double dpi;

  /** Takes over the array, row by row. */
  public Gray(int width, int height, byte[] pixels, double dpi) {
    this.width = width;
    this.height = height;
    this.pixels = pixels;
    this.dpi = dpi;
  }

  /** Unpacks rows of one bit a pixel, each padded to whole bytes. */
  public static Gray ofBits(int width, int height, byte[] bits, boolean oneIsWhite, double dpi) {
    byte[] pixels = paper(width * height);
    int stride = (width + 7) / 8;
    byte blank = oneIsWhite ? WHITE : 0;
    byte[] blankRow = new byte[stride];
    Arrays.fill(blankRow, blank);
    for (int y = 0; y < height; y++) {
      int row = y * stride;
      int first = Arrays.mismatch(bits, row, row + stride, blankRow, 0, stride);
      for (int column = first < 0 ? stride : first; column < stride; column++) {
        int black = (bits[row + column] ^ blank) & 0xFF;
        for (int x = column * 8; black != 0 && x < width; x++, black = (black << 1) & 0xFF) {
          if (black >= 0x80) {
            pixels[y * width + x] = 0;
          }
        }
      }
    }
    return new Gray(width, height, pixels, dpi);
  }

  /** White pixels. Copying is many times faster than filling until Java has optimised the code. */
  static byte[] paper(int length) {
    byte[] pixels = new byte[length];
    for (int at = 0; at < length; at += PAPER.length) {
      System.arraycopy(PAPER, 0, pixels, at, Math.min(PAPER.length, length - at));
    }
    return pixels;
  }

  /** Converts any image; what is transparent becomes paper. */
  public static Gray of(BufferedImage image, double dpi) {
    int width = image.getWidth();
    int height = image.getHeight();
    ColorModel model = image.getColorModel();
    Raster raster = image.getRaster();
    if (model.getPixelSize() == 1
        && model instanceof IndexColorModel palette
        && raster.getDataBuffer() instanceof DataBufferByte packed
        && packed.getSize() == (width + 7) / 8 * height) {
      return ofBits(width, height, packed.getData(), palette.getGreen(1) > 127, dpi);
    }
    if (image.getType() == BufferedImage.TYPE_BYTE_GRAY) {
      return new Gray(
          width, height, (byte[]) raster.getDataElements(0, 0, width, height, null), dpi);
    }
    boolean plain = isPlain(image);
    byte[] pixels = new byte[width * height];
    int[] row = new int[width];
    int[] opacity = new int[width];
    Arrays.fill(opacity, FULL);
    for (int y = 0; y < height; y++) {
      if (!plain) {
        image.getRGB(0, y, width, 1, row, 0, width);
      } else {
        samples(image, 0, y, row);
        if (model.hasAlpha()) {
          samples(image, 1, y, opacity);
        }
      }
      for (int x = 0; x < width; x++) {
        pixels[y * width + x] =
            (byte) (plain ? onPaper(row[x] >> 8, opacity[x] >> 8) : onPaper(row[x]));
      }
    }
    return new Gray(width, height, pixels, dpi);
  }

  /** Whether it holds gray samples, which {@code getRGB} would treat as linear and lighten. */
  public static boolean isPlain(BufferedImage image) {
    return image.getColorModel().getNumColorComponents() == 1;
  }

  /** One row of a plain image's gray (band 0) or opacity (band 1), scaled to 16 bits. */
  public static void samples(BufferedImage image, int band, int y, int[] row) {
    Raster raster = image.getRaster();
    if (raster.getTransferType() == DataBuffer.TYPE_FLOAT) {
      Arrays.setAll(row, x -> (int) (FULL * Math.min(1, raster.getSampleFloat(x, y, band))));
      return;
    }
    long top = (1L << image.getColorModel().getComponentSize(band)) - 1;
    raster.getSamples(0, y, row.length, 1, band, row);
    for (int x = 0; x < row.length; x++) {
      row[x] = top == 255 ? row[x] * 257 : (int) ((row[x] & top) * FULL / top);
    }
  }

  private static int onPaper(int argb) {
    return onPaper(luma(argb >> 16 & 0xFF, argb >> 8 & 0xFF, argb & 0xFF), argb >>> 24);
  }

  private static int onPaper(int level, int opacity) {
    return 255 - (255 - level) * opacity / 255;
  }

  public static int luma(int red, int green, int blue) {
    return (77 * red + 150 * green + 29 * blue) >> 8;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public double dpi() {
    return dpi;
  }

  /** The pixels themselves, not a copy. */
  public byte[] pixels() {
    return pixels;
  }

  /** A length in inches as pixels, at least one. */
  int inches(double length) {
    return Math.max(1, (int) Math.round(length * dpi));
  }

  int at(int x, int y) {
    return pixels[y * width + x] & 0xFF;
  }

  /**
   * The index of the first pixel from there on that is not white, or else the end. Most of a page
   * is white, and this passes over it many pixels at a time.
   */
  int pastPaper(int from, int end) {
    for (int at = from; at < end; at += PAPER.length) {
      int length = Math.min(PAPER.length, end - at);
      int white = Arrays.mismatch(pixels, at, at + length, PAPER, 0, length);
      if (white >= 0) {
        return at + white;
      }
    }
    return end;
  }

  /** A copy, turned clockwise by a multiple of 90 degrees. */
  public Gray turned(int degrees) {
    int quarter = Math.floorMod(degrees, 360) / 90;
    if (quarter == 0) {
      return new Gray(width, height, pixels.clone(), dpi);
    }
    int origin = new int[] {0, height - 1, pixels.length - 1, (width - 1) * height}[quarter];
    int stepX = new int[] {1, height, -1, -height}[quarter];
    int stepY = new int[] {width, -1, -width, 1}[quarter];
    byte[] in = pixels;
    byte[] out = paper(in.length);
    for (int y = 0; y < height; y++) {
      int row = y * width;
      int end = row + width;
      for (int at = pastPaper(row, end); at < end; at = pastPaper(at, end)) {
        int to = origin + y * stepY + (at - row) * stepX;
        for (int white = 0; at < end && white < CLEARING; at++, to += stepX) {
          white++;
          if (in[at] != WHITE) {
            out[to] = in[at];
            white = 0;
          }
        }
      }
    }
    return quarter == 2 ? new Gray(width, height, out, dpi) : new Gray(height, width, out, dpi);
  }

  /** Resamples by averaging, or by repeating where it enlarges. */
  public Gray resized(int newWidth, int newHeight, double newDpi) {
    if (newWidth == width && newHeight == height) {
      return new Gray(width, height, pixels, newDpi);
    }
    return new Gray(newWidth, newHeight, Resampling.of(this, newWidth, newHeight), newDpi);
  }

  /** Presses what is in a rectangle down to a height, and returns where it then stands. */
  Rect squash(Rect place, int low) {
    byte[] part = new byte[place.width() * place.height()];
    for (int y = 0; y < place.height(); y++) {
      int from = (place.top() + y) * width + place.left();
      System.arraycopy(pixels, from, part, y * place.width(), place.width());
      Arrays.fill(pixels, from, from + place.width(), WHITE);
    }
    byte[] pressed =
        new Gray(place.width(), place.height(), part, dpi).resized(place.width(), low, dpi).pixels;
    int top = place.bottom() - low;
    for (int y = 0; y < low; y++) {
      System.arraycopy(
          pressed, y * place.width(), pixels, (top + y) * width + place.left(), place.width());
    }
    return new Rect(place.left(), top, place.right(), place.bottom());
  }

  public BufferedImage toImage() {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    return image;
  }
}
