package io.restaple.read.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;

/** Turns and scales page images that are meant to be looked at. */
public final class Pictures {
  private Pictures() {}

  /** Turned clockwise by a multiple of 90 degrees. */
  public static BufferedImage turned(BufferedImage image, int degrees) {
    int quarter = Math.floorMod(degrees, 360) / 90;
    if (quarter == 0) {
      return image;
    }
    int width = quarter == 2 ? image.getWidth() : image.getHeight();
    int height = quarter == 2 ? image.getHeight() : image.getWidth();
    BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = result.createGraphics();
    canvas.translate(quarter == 3 ? 0 : width, quarter == 1 ? 0 : height);
    canvas.transform(AffineTransform.getQuadrantRotateInstance(quarter));
    canvas.drawImage(image, 0, 0, null);
    canvas.dispose();
    return result;
  }

  /** With left and right swapped. */
  public static BufferedImage mirrored(BufferedImage image) {
    WritableRaster swapped = image.getRaster().createCompatibleWritableRaster();
    int width = image.getWidth();
    for (int x = 0; x < width; x++) {
      swapped.setDataElements(
          width - 1 - x,
          0,
          1,
          image.getHeight(),
          image.getRaster().getDataElements(x, 0, 1, image.getHeight(), null));
    }
    return new BufferedImage(image.getColorModel(), swapped, image.isAlphaPremultiplied(), null);
  }

  /** An RGB copy of another size. It shrinks by halves, so that thin strokes are not skipped. */
  public static BufferedImage resized(BufferedImage image, int width, int height) {
    if (Gray.isPlain(image) || image.getColorModel().getPixelSize() == 1) {
      int wide = Math.min(image.getWidth(), 2 * width);
      int high = Math.min(image.getHeight(), 2 * height);
      return drawn(Gray.of(image, 1).resized(wide, high, 1).toImage(), width, height);
    }
    BufferedImage step = image;
    while (step.getWidth() > 2 * width && step.getHeight() > 2 * height) {
      step = drawn(step, step.getWidth() / 2, step.getHeight() / 2);
    }
    return drawn(step, width, height);
  }

  private static BufferedImage drawn(BufferedImage image, int width, int height) {
    BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = result.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(image, 0, 0, width, height, Color.WHITE, null);
    canvas.dispose();
    return result;
  }
}
