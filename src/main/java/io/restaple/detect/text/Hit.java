package io.restaple.detect.text;

/** A phrase found in a line, from token {@code start} up to but without token {@code end}. */
public record Hit(Phrase phrase, int start, int end) {

  public Theme theme() {
    return phrase.theme();
  }

  public int length() {
    return end - start;
  }
}
