package io.restaple.detect.cue;

/**
 * What on a page speaks for one document type.
 *
 * @param title how much a line that names the type looks like a title, from 0 to 1
 * @param specific whether that name is one that few other documents would use
 * @param label whether the head uses the name as a label, as in "Invoice date"
 * @param words how many of the type's usual phrases occur; a short word alone counts half
 * @param keywords how many of the channel's keywords for the type occur
 */
public record TypeSigns(float title, boolean specific, boolean label, float words, int keywords) {
  public static final TypeSigns NONE = new TypeSigns(0, false, false, 0, 0);

  TypeSigns and(TypeSigns other) {
    return new TypeSigns(
        Math.max(title, other.title),
        title >= other.title ? specific : other.specific,
        label || other.label,
        words + other.words,
        keywords + other.keywords);
  }
}
