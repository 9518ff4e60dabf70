package io.restaple.paper;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Random;

/** What a sheet feeder does to a page. */
public final class Scanner {
  private Scanner() {}

  /** The page a little askew, with specks of dust. */
  public static BufferedImage feed(BufferedImage page, double degrees, int specks, Random random) {
    int width = page.getWidth();
    int height = page.getHeight();
    BufferedImage scan = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D canvas = scan.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, width, height);
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.rotate(Math.toRadians(degrees), width / 2.0, height / 2.0);
    canvas.drawImage(page, 0, 0, null);
    canvas.setColor(Color.DARK_GRAY);
    for (int i = 0; i < specks; i++) {
      int size = 2 + random.nextInt(3);
      canvas.fillOval(random.nextInt(width), random.nextInt(height), size, size);
    }
    canvas.dispose();
    return scan;
  }

  /** The page on paper of this brightness (255 is white), with the sensor's noise. */
  public static BufferedImage tint(BufferedImage page, int paper, Random random) {
    int[] samples =
        page.getRaster().getSamples(0, 0, page.getWidth(), page.getHeight(), 0, (int[]) null);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = Math.max(0, Math.min(255, samples[i] * paper / 255 + random.nextInt(13) - 6));
    }
    BufferedImage tinted =
        new BufferedImage(page.getWidth(), page.getHeight(), BufferedImage.TYPE_BYTE_GRAY);
    tinted.getRaster().setSamples(0, 0, page.getWidth(), page.getHeight(), 0, samples);
    return tinted;
  }

  /** Turned clockwise by a multiple of 90 degrees. */
  public static BufferedImage turn(BufferedImage page, int degrees) {
    boolean swapped = degrees % 180 != 0;
    int width = swapped ? page.getHeight() : page.getWidth();
    int height = swapped ? page.getWidth() : page.getHeight();
    BufferedImage turned = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Graphics2D canvas = turned.createGraphics();
    canvas.translate(width / 2.0, height / 2.0);
    canvas.rotate(Math.toRadians(degrees));
    canvas.translate(-page.getWidth() / 2.0, -page.getHeight() / 2.0);
    canvas.drawImage(page, 0, 0, null);
    canvas.dispose();
    return turned;
  }
}
