package io.restaple.detect.cue;

import io.restaple.detect.cue.Labelled.Kind;
import java.util.List;

/**
 * How the labelled values of one kind compare on two pages.
 *
 * @param kept the number of labels whose value is the same
 * @param changed from 0 to 1; less than 1 where the change could be a misreading
 */
public record LabelChange(int kept, float changed) {
  /** Pairs of characters that OCR takes for each other. */
  private static final String LOOKALIKES = "5s 8b 2z 6g 0d 0q 1t 17 38 68 56 08 06 09 89";

  public static LabelChange between(List<Labelled> before, List<Labelled> after, Kind kind) {
    int kept = 0;
    float changed = 0;
    for (Labelled own : after) {
      if (own.kind() != kind) {
        continue;
      }
      float least = Float.MAX_VALUE;
      for (Labelled other : before) {
        if (other.kind() == kind && other.value().equals(own.value())) {
          least = 0;
        } else if (other.kind() == kind && other.label().equals(own.label())) {
          least = Math.min(least, difference(other.value(), own.value(), kind));
        }
      }
      kept += least == 0 ? 1 : 0;
      changed = least <= 1 ? Math.max(changed, least) : changed;
    }
    return new LabelChange(kept, changed);
  }

  private static float difference(String a, String b, Kind kind) {
    int shorter = Math.min(a.length(), b.length());
    int head = 0;
    while (head < shorter && a.charAt(head) == b.charAt(head)) {
      head++;
    }
    int tail = 0;
    while (tail < shorter - head
        && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
      tail++;
    }
    int differing = Math.max(a.length(), b.length()) - head - tail;
    if (head + tail == shorter) {
      return 0.2f; // characters were lost or added
    }
    if (kind == Kind.PERSON) {
      return differing <= 2 ? 0.2f : 1;
    }
    if (a.length() != b.length()) {
      return differing <= 2 ? 0.4f : differing <= 4 ? 0.7f : 1;
    }
    char x = a.charAt(head);
    char y = b.charAt(head);
    boolean alike = LOOKALIKES.contains("" + x + y) || LOOKALIKES.contains("" + y + x);
    boolean nextInSeries = tail == 0 && y == x + 1;
    return differing > 1 || nextInSeries ? 1 : alike ? 0.4f : 0.8f;
  }
}
