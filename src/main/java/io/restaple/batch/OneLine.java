package io.restaple.batch;

import java.util.regex.Pattern;

/** Text from outside, made fit to stand in one line of a page, a header or a log. */
public final class OneLine {
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]+");

  private OneLine() {}

  /** Line breaks, other control characters and halves of surrogate pairs become a space. */
  public static String of(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ").strip();
  }
}
