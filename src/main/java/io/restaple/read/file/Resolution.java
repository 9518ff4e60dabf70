package io.restaple.read.file;

import io.restaple.read.image.Gray;
import io.restaple.read.image.Pictures;
import java.awt.image.BufferedImage;

/** How finely pages are drawn. */
final class Resolution {
  static final int OCR_DPI = 200;

  /** Scans finer than this are halved: OCR gains nothing from the extra pixels. */
  private static final int FINEST_DPI = 350;

  /** Longer sides, in inches, that are believed; receipts aside, paper is between these. */
  private static final double SMALLEST_PAPER = 3;

  private static final double LARGEST_PAPER = 18;
  private static final double USUAL_PAPER = 11.7;

  private Resolution() {}

  /** The wanted resolution, or a lower one where that would pass the pixel limit. */
  static double capped(double dpi, double inchesWide, double inchesHigh, long maxPixels) {
    return Math.min(dpi, Math.sqrt(maxPixels / (inchesWide * inchesHigh)));
  }

  /** Gives a page image square pixels, as a fax lacks them, and a size that suits OCR. */
  static Gray forOcr(Gray image, double inchesWide, double inchesHigh, long maxPixels) {
    double across = image.width() / inchesWide;
    double down = image.height() / inchesHigh;
    double dpi = Math.max(across, down);
    // A photo placed at 72 dpi claims to be a poster; its type is still of the usual size.
    double longSide = Math.max(inchesWide, inchesHigh);
    boolean odd = longSide < SMALLEST_PAPER || (longSide > LARGEST_PAPER && dpi < 110);
    double stretch = odd ? longSide / USUAL_PAPER : 1;
    double wanted = dpi / Math.ceil(dpi * stretch / FINEST_DPI);
    wanted = capped(wanted, inchesWide, inchesHigh, maxPixels);
    boolean asItIs = wanted == dpi && Math.abs(across - down) < 0.03 * dpi;
    return image.resized(
        asItIs ? image.width() : Math.max(1, (int) Math.round(inchesWide * wanted)),
        asItIs ? image.height() : Math.max(1, (int) Math.round(inchesHigh * wanted)),
        wanted * stretch);
  }

  /** A page image at the wanted resolution, to be looked at. */
  static BufferedImage shown(
      BufferedImage image, int dpi, double inchesWide, double inchesHigh, long maxPixels) {
    double capped = capped(dpi, inchesWide, inchesHigh, maxPixels);
    return Pictures.resized(
        image, Math.max(1, (int) (inchesWide * capped)), Math.max(1, (int) (inchesHigh * capped)));
  }

  /** The resolution at which to draw a page that has no single image, for OCR. */
  static double forDrawing(double inchesWide, double inchesHigh) {
    double longSide = Math.max(inchesWide, inchesHigh);
    return longSide > LARGEST_PAPER ? OCR_DPI * LARGEST_PAPER / longSide : OCR_DPI;
  }
}
