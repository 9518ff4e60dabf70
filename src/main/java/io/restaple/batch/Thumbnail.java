package io.restaple.batch;

import java.util.Arrays;

/** How much ink lies in each cell of a coarse grid over the upright page. */
public final class Thumbnail {
  public static final int COLUMNS = 48;
  public static final int ROWS = 64;
  public static final Thumbnail EMPTY = new Thumbnail(new byte[COLUMNS * ROWS]);

  private final byte[] cells;

  /** Takes the cells row by row, as unsigned bytes from 0 (paper) to 255 (solid ink). */
  public Thumbnail(byte[] cells) {
    if (cells.length != COLUMNS * ROWS) {
      throw new IllegalArgumentException("a thumbnail has " + COLUMNS * ROWS + " cells");
    }
    this.cells = cells.clone();
  }

  /** The inked share of one cell, from 0 to 1. */
  public float ink(int column, int row) {
    return Byte.toUnsignedInt(cells[row * COLUMNS + column]) / 255f;
  }

  public byte[] toBytes() {
    return cells.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Thumbnail that && Arrays.equals(cells, that.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
