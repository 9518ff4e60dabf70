package io.restaple.read.image;

import io.restaple.batch.Box;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Puts things on a page into reading order. */
public final class Rows {
  private record Placed<T>(T thing, Box box, float middle) {}

  private static final Comparator<Placed<?>> DOWN = (a, b) -> Float.compare(a.middle(), b.middle());
  private static final Comparator<Placed<?>> ACROSS =
      (a, b) -> Float.compare(a.box().left(), b.box().left());

  private Rows() {}

  /** Rows from the top, each from the left. */
  public static <T> List<List<T>> of(List<T> things, Function<T, Box> boxOf) {
    List<Placed<T>> placed = new ArrayList<>(things.size());
    for (T thing : things) {
      Box box = boxOf.apply(thing);
      placed.add(new Placed<>(thing, box, box.centerY()));
    }
    placed.sort(DOWN);
    List<List<T>> rows = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= placed.size(); i++) {
      if (i == placed.size() || !shareRow(placed.get(start).box(), placed.get(i).box())) {
        List<Placed<T>> row = placed.subList(start, i);
        row.sort(ACROSS);
        List<T> inRow = new ArrayList<>(row.size());
        row.forEach(each -> inRow.add(each.thing()));
        rows.add(inRow);
        start = i;
      }
    }
    return rows;
  }

  private static boolean shareRow(Box upper, Box lower) {
    return lower.centerY() - upper.centerY() <= 0.5 * Math.min(upper.height(), lower.height());
  }
}
