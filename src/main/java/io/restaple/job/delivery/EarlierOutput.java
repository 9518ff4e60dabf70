package io.restaple.job.delivery;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jdbi.v3.core.mapper.Nested;
import org.jspecify.annotations.Nullable;

/**
 * A file that a job had delivered when a revision was approved.
 *
 * @param until that revision
 * @param fate null until the revision has dealt with it
 * @param movedTo its name at the output after a move
 */
public record EarlierOutput(
    @Nested Output file, int until, @Nullable Fate fate, @Nullable String movedTo) {

  /** What a revision did with a file. */
  public enum Fate {
    /** It is part of the revision too. */
    KEPT,
    /** It lies in {@code superseded/}. */
    MOVED,
    /** It had been taken away. */
    GONE,
    /** Its name holds other bytes, which stay. */
    CHANGED,
    /** The output cannot move it. */
    LEFT;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public boolean isReplaced() {
    return fate != Fate.KEPT;
  }
}
