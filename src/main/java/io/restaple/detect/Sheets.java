package io.restaple.detect;

import io.restaple.batch.Pages;

/** Tells the sides of sheets apart in a batch that was scanned on both. */
final class Sheets {
  private Sheets() {}

  /**
   * Whether the page lies where a back does, behind the page that it was scanned with: next to it,
   * or in a second pass. A page that was moved for its number has lost its front.
   */
  static boolean isBack(Pages pages, int place) {
    if (place % 2 != 0 || place > pages.count()) {
      return false;
    }
    int front = pages.scanned(place - 1);
    int back = pages.scanned(place);
    return (front + 1) / 2 == (back + 1) / 2 || front + back == pages.count() + 1;
  }
}
