package io.restaple.read.file;

import java.awt.geom.AffineTransform;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;

/**
 * A PDF page as a viewer shows it after a further clockwise turn, in points from the top left.
 *
 * @param fromUser takes the page's own coordinates there
 */
public record PageSpace(double width, double height, AffineTransform fromUser) {

  public static PageSpace of(PDPage page, int turn) {
    PDRectangle box = page.getCropBox();
    double width = Math.max(1, box.getWidth());
    double height = Math.max(1, box.getHeight());
    int quarter = Math.floorMod(page.getRotation() + turn, 360) / 90;
    AffineTransform transform =
        switch (quarter) {
          case 0 -> new AffineTransform(1, 0, 0, -1, 0, height);
          case 1 -> new AffineTransform(0, 1, 1, 0, 0, 0);
          case 2 -> new AffineTransform(-1, 0, 0, 1, width, 0);
          default -> new AffineTransform(0, -1, -1, 0, height, width);
        };
    transform.translate(-box.getLowerLeftX(), -box.getLowerLeftY());
    return quarter % 2 == 0
        ? new PageSpace(width, height, transform)
        : new PageSpace(height, width, transform);
  }
}
