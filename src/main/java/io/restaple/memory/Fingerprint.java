package io.restaple.memory;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Thumbnail;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/**
 * What is remembered of a page: enough to know another of its layout, and too little to read it.
 *
 * <p>The words of the head and the foot are cut into runs of four letters, which survive a
 * misreading next to them. Each run sets one of 2,048 bits, so hundreds of runs share a bit, and
 * their order is lost. Digits are left out, since they are what changes from one document to the
 * next. The look is the ink in 12 by 16 cells. It only tempers the words: by itself it makes any
 * two letters alike.
 */
final class Fingerprint {
  /** Alike pages share several keys, by which {@link Memory} finds them without comparing all. */
  static final int KEYS = 32;

  private static final int BITS = 2048;
  private static final int CELL = 4;
  private static final int COLUMNS = Thumbnail.COLUMNS / CELL;
  private static final int CELLS = COLUMNS * Thumbnail.ROWS / CELL;
  static final int BYTES = BITS / Byte.SIZE + CELLS + KEYS * Character.BYTES;

  private static final int HEAD_WORDS = 50;
  private static final int FOOT_WORDS = 15;
  private static final int FEWEST_BITS = 12;

  private final long[] bits;
  private final byte[] look;
  private final char[] keys;
  private final int count;
  private final int lookSum;
  private final double lookSpread;

  private Fingerprint(long[] bits, byte[] look, char[] keys) {
    this.bits = bits;
    this.look = look;
    this.keys = keys;
    count = shared(bits, bits);
    int sum = 0;
    for (byte cell : look) {
      sum += cell;
    }
    lookSum = sum;
    lookSpread = Math.sqrt(product(look, look) - (double) sum * sum / CELLS);
  }

  static Fingerprint of(Page page) {
    long[] bits = new long[BITS / Long.SIZE];
    int[] least = new int[KEYS];
    Arrays.fill(least, Integer.MAX_VALUE);
    IntConsumer add =
        hash -> {
          bits[hash % BITS / Long.SIZE] |= 1L << hash;
          least[hash % KEYS] = Math.min(least[hash % KEYS], hash);
        };
    List<Line> lines = page.lines();
    int head = 0;
    for (int words = 0; head < lines.size() && words < HEAD_WORDS; head++) {
      words += LetterRuns.hash(lines.get(head).text(), add);
    }
    for (int words = 0, foot = lines.size() - 1; foot >= head && words < FOOT_WORDS; foot--) {
      words += LetterRuns.hash(lines.get(foot).text(), add);
    }
    char[] keys = new char[KEYS];
    for (int i = 0; i < KEYS; i++) {
      keys[i] = least[i] == Integer.MAX_VALUE ? 0 : (char) least[i];
    }
    return new Fingerprint(bits, lookOf(page.thumbnail()), keys);
  }

  /**
   * Without the rim, where scanners leave shadows. The root keeps black bars from drowning text.
   */
  private static byte[] lookOf(Thumbnail thumbnail) {
    float[] ink = new float[CELLS];
    for (int row = 1; row < Thumbnail.ROWS - 1; row++) {
      for (int column = 2; column < Thumbnail.COLUMNS - 2; column++) {
        ink[row / CELL * COLUMNS + column / CELL] += thumbnail.ink(column, row) / (CELL * CELL);
      }
    }
    byte[] look = new byte[CELLS];
    for (int i = 0; i < CELLS; i++) {
      look[i] = (byte) (Byte.MAX_VALUE * Math.sqrt(Math.max(0, ink[i] - 0.004)));
    }
    return look;
  }

  /** Up to 1. Pages of other issuers seldom reach 0.3, and most of one layout are above it. */
  double likeness(Fingerprint other) {
    if (count < FEWEST_BITS || other.count < FEWEST_BITS) {
      return 0;
    }
    double byChance = (double) count * other.count / BITS;
    double words =
        (shared(bits, other.bits) - byChance) / Math.sqrt(spread() * other.spread() + 1e-9);
    if (words < Votes.STRANGER / 2) {
      return words;
    }
    double looks =
        (product(look, other.look) - (double) lookSum * other.lookSum / CELLS)
            / (lookSpread * other.lookSpread + 1e-9);
    return words * (0.7 + 0.3 * Math.max(0, looks));
  }

  private double spread() {
    return count * (1 - (double) count / BITS);
  }

  /** The bits that a text would set. */
  static List<Integer> bitsOf(String text) {
    Set<Integer> found = new TreeSet<>();
    LetterRuns.hash(text, hash -> found.add(hash % BITS));
    return List.copyOf(found);
  }

  boolean has(int bit) {
    return (bits[bit / Long.SIZE] & 1L << bit) != 0;
  }

  /** 0 where the page has too few words for this one. */
  char key(int index) {
    return keys[index];
  }

  void writeTo(ByteBuffer out) {
    for (long some : bits) {
      out.putLong(some);
    }
    out.put(look);
    for (char key : keys) {
      out.putChar(key);
    }
  }

  static Fingerprint readFrom(ByteBuffer in) {
    long[] bits = new long[BITS / Long.SIZE];
    byte[] look = new byte[CELLS];
    char[] keys = new char[KEYS];
    in.asLongBuffer().get(bits);
    in.position(in.position() + bits.length * Long.BYTES).get(look).asCharBuffer().get(keys);
    in.position(in.position() + KEYS * Character.BYTES);
    return new Fingerprint(bits, look, keys);
  }

  private static int shared(long[] one, long[] other) {
    int shared = 0;
    for (int i = 0; i < one.length; i++) {
      shared += Long.bitCount(one[i] & other[i]);
    }
    return shared;
  }

  private static int product(byte[] one, byte[] other) {
    int sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
