package io.restaple.detect.cue;

/**
 * Something on a page that may be its number.
 *
 * @param of the printed page count, or 0
 * @param trust from 0 to 1
 * @param y where on the page it stands
 */
public record PrintedNumber(int page, int of, float trust, float y) {

  PrintedNumber withTrust(float other) {
    return new PrintedNumber(page, of, other, y);
  }

  @Override
  public String toString() {
    return of == 0 ? "page " + page : page + " of " + of;
  }
}
