package io.restaple.detect.cue;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Everything that is known about the gap between two pages, as one row of numbers. */
@SuppressWarnings("EnumOrdinal") // an index in memory; files use names
public final class Gap {
  private static final List<Trait> AFTER = new ArrayList<>();
  private static final List<Trait> BEFORE = new ArrayList<>();

  /** The meaning of each number in {@link #values()}. */
  public static final List<Column> COLUMNS = columns();

  private final float[] values = new float[COLUMNS.size()];

  /** A model file refers to cues by name. */
  public record Column(String name, Lean lean) {}

  Gap(PageSummary before, PageSummary after) {
    int next = values.length - AFTER.size() - BEFORE.size();
    for (Trait trait : AFTER) {
      values[next++] = after.trait(trait);
    }
    for (Trait trait : BEFORE) {
      values[next++] = before.trait(trait);
    }
  }

  public float get(Cue cue) {
    return values[cue.ordinal()];
  }

  /** Not a copy. */
  public float[] values() {
    return values;
  }

  void set(Cue cue, float value) {
    values[cue.ordinal()] = value;
  }

  void raise(Cue cue, float value) {
    set(cue, Math.max(get(cue), value));
  }

  private static List<Column> columns() {
    List<Column> columns = new ArrayList<>();
    for (Cue cue : Cue.values()) {
      columns.add(new Column(cue.name().toLowerCase(Locale.ROOT), cue.lean()));
    }
    for (Trait trait : Trait.values()) {
      if (trait.after() != Lean.UNUSED) {
        AFTER.add(trait);
        columns.add(new Column("page." + trait.name().toLowerCase(Locale.ROOT), trait.after()));
      }
    }
    for (Trait trait : Trait.values()) {
      if (trait.before() != Lean.UNUSED) {
        BEFORE.add(trait);
        columns.add(new Column("before." + trait.name().toLowerCase(Locale.ROOT), trait.before()));
      }
    }
    return List.copyOf(columns);
  }
}
