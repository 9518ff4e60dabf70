package io.restaple.detect.cue;

import io.restaple.detect.text.Token;
import java.util.Arrays;
import java.util.List;

/**
 * Tokens with their places, packed small and sorted by hash, so that two pages are compared in one
 * pass.
 */
@SuppressWarnings("EnumOrdinal") // packed in memory, never stored
final class PlacedTokens {
  private static final int MOST = 160;
  private static final float NEAR = 0.012f;
  private static final int NEAR_ROWS = 6;

  /** From the top bit down: 30 bits of hash, 2 of kind, 10 of x, 10 of y and 12 of width. */
  private final long[] marks;

  /**
   * How two prints compare.
   *
   * @param shared the cosine of their sets of tokens
   * @param inPlace the share of tokens that also stand in the same place
   * @param replaced the number of places where another token of the same kind stands
   */
  record Match(int count, float shared, float inPlace, int replaced) {}

  /** The shift of one page against another. */
  record Offset(float x, float y) {}

  PlacedTokens(List<Token> tokens, float widthScale) {
    marks = new long[Math.min(MOST, tokens.size())];
    for (int i = 0; i < marks.length; i++) {
      Token token = tokens.get(i);
      marks[i] =
          (long) hash(token.key()) << 34
              | (long) token.kind().ordinal() << 32
              | scaled(token.box().left(), 1023) << 22
              | scaled(token.box().centerY(), 1023) << 12
              | scaled(token.box().width() * widthScale * 4, 4095);
    }
    Arrays.sort(marks);
  }

  static int hash(String key) {
    return (key.hashCode() * 0x9E3779B1) >>> 3;
  }

  int size() {
    return marks.length;
  }

  int hashAt(int index) {
    return (int) (marks[index] >>> 34);
  }

  boolean contains(int hash) {
    int index = firstOf(hash);
    return index < marks.length && hashAt(index) == hash;
  }

  /** The median shift of the tokens that stand nearly in the same place. */
  Offset offsetTo(PlacedTokens other) {
    float[] xs = new float[marks.length];
    float[] ys = new float[marks.length];
    int count = 0;
    for (int i = 0; i < marks.length; i++) {
      int twin = other.twinOf(marks[i], new Offset(0, 0), 0.035f);
      if (twin >= 0) {
        xs[count] = x(other.marks[twin]) - x(marks[i]);
        ys[count++] = y(other.marks[twin]) - y(marks[i]);
      }
    }
    return count < 3 ? new Offset(0, 0) : new Offset(median(xs, count), median(ys, count));
  }

  /** The cosine of the two sets of tokens, wherever they stand. */
  float shared(PlacedTokens other) {
    return common(other) / scale(other);
  }

  /** How many tokens the other print has too, though not in the same place. */
  int moved(PlacedTokens other, Offset offset) {
    int count = 0;
    for (int i = 0; i < marks.length; i++) {
      count += other.contains(hashAt(i)) && other.twinOf(marks[i], offset, 2 * NEAR) < 0 ? 1 : 0;
    }
    return count;
  }

  /** How many different tokens the two have in common. */
  int common(PlacedTokens other) {
    int count = 0;
    for (int i = 0; i < marks.length; i++) {
      count += (i == 0 || hashAt(i - 1) != hashAt(i)) && other.contains(hashAt(i)) ? 1 : 0;
    }
    return count;
  }

  private float scale(PlacedTokens other) {
    return (float) Math.sqrt((size() + 1.0) * (other.size() + 1.0));
  }

  Match match(PlacedTokens other, Offset offset) {
    int inPlace = 0;
    int replaced = 0;
    for (int i = 0; i < marks.length; i++) {
      if (other.contains(hashAt(i))) {
        inPlace += other.twinOf(marks[i], offset, NEAR) >= 0 ? 1 : 0;
      } else if (isReplaced(marks[i], other, offset)) {
        replaced++;
      }
    }
    int count = common(other);
    return new Match(count, count / scale(other), inPlace / scale(other), replaced);
  }

  /**
   * How much the same words differ in width, as a log ratio: near 0 in one font and size. Returns
   * the fallback if the pages share too few words.
   */
  float widthDifference(PlacedTokens other, float fallback) {
    float[] ratios = new float[marks.length];
    int count = 0;
    for (int i = 0; i < marks.length; i++) {
      float least = Float.MAX_VALUE;
      boolean repeat = i > 0 && hashAt(i - 1) == hashAt(i);
      for (int j = other.firstOf(hashAt(i)); !repeat && other.hasAt(j, hashAt(i)); j++) {
        float ratio = ((marks[i] & 4095) + 1f) / ((other.marks[j] & 4095) + 1f);
        least = Math.min(least, (float) Math.abs(Math.log(ratio)));
      }
      if (least < Float.MAX_VALUE) {
        ratios[count++] = least;
      }
    }
    if (count == 0) {
      return fallback;
    }
    Arrays.sort(ratios, 0, count);
    return (Math.min(0.3f, ratios[count / 3]) * count + fallback) / (count + 1);
  }

  private boolean isReplaced(long mark, PlacedTokens other, Offset offset) {
    long row = Math.round((y(mark) + offset.y()) * 1023);
    for (int j = 0; j < other.marks.length; j++) {
      long theirs = other.marks[j];
      if (Math.abs((theirs >>> 12 & 1023) - row) <= NEAR_ROWS
          && Math.abs(x(theirs) - x(mark) - offset.x()) < NEAR
          && (theirs >>> 32 & 3) == (mark >>> 32 & 3)
          && !contains(other.hashAt(j))) {
        return true;
      }
    }
    return false;
  }

  private int twinOf(long mark, Offset offset, float reach) {
    int hash = (int) (mark >>> 34);
    for (int j = firstOf(hash); hasAt(j, hash); j++) {
      if (Math.abs(x(marks[j]) - x(mark) - offset.x()) < reach
          && Math.abs(y(marks[j]) - y(mark) - offset.y()) < reach) {
        return j;
      }
    }
    return -1;
  }

  private boolean hasAt(int index, int hash) {
    return index < marks.length && hashAt(index) == hash;
  }

  private int firstOf(int hash) {
    int index = Arrays.binarySearch(marks, ((long) hash << 34) - 1);
    return index < 0 ? -index - 1 : index + 1;
  }

  private static long scaled(float value, int most) {
    return Math.max(0, Math.min(most, Math.round(value * most)));
  }

  private static float x(long mark) {
    return (mark >>> 22 & 1023) / 1023f;
  }

  private static float y(long mark) {
    return (mark >>> 12 & 1023) / 1023f;
  }

  private static float median(float[] values, int count) {
    Arrays.sort(values, 0, count);
    return values[count / 2];
  }
}
