package io.restaple.batch;

import org.jspecify.annotations.Nullable;

/**
 * A value found in a document.
 *
 * @param page in the batch; null with the box if the value was not found on any page
 * @param flag why the value is not to be trusted; a flagged value is never used in a name
 * @param corrected whether a reviewer typed it; extraction never replaces such a value
 */
public record Field(
    String value,
    @Nullable Integer page,
    @Nullable Box box,
    @Nullable String flag,
    boolean corrected) {

  public Field(String value, @Nullable Integer page, @Nullable Box box, @Nullable String flag) {
    this(value, page, box, flag, false);
  }

  /** Whether the value may go into a name or satisfy a required field. */
  public boolean usable() {
    return flag == null && !value.isBlank();
  }

  public Field withValue(String other) {
    return new Field(other, page, box, flag, corrected);
  }

  public Field withFlag(String reason) {
    return new Field(value, page, box, reason, corrected);
  }

  /** This one, unless only the other can be used. */
  public Field orElse(Field other) {
    return usable() || !other.usable() ? this : other;
  }
}
