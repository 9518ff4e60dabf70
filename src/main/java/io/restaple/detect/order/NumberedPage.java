package io.restaple.detect.order;

import io.restaple.detect.cue.PrintedNumber;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A numbered page, and its links to the pages before and after it in its document. Mutable. */
final class NumberedPage {
  /** Where it lies in the stack, from 0. */
  final int place;

  final Side side;
  final PrintedNumber number;

  /** The number of separators and stickers up to here. */
  final int stretch;

  /** The same page, fed again. */
  final List<NumberedPage> copies = new ArrayList<>();

  /** Whether a document may begin its numbering here, as "2" may after an unnumbered cover. */
  boolean opens;

  /** Whether it opens after unnumbered pages that have nothing in common with it. */
  boolean hasForeignCover;

  @Nullable NumberedPage before;
  @Nullable NumberedPage after;

  NumberedPage(int place, Side side, PrintedNumber number, int stretch) {
    this.place = place;
    this.side = side;
    this.number = number;
    this.stretch = stretch;
  }

  /** Whether it neither opens a count nor carries one on. */
  boolean isLoose() {
    return before == null && !opens;
  }

  void link(NumberedPage next) {
    after = next;
    next.before = this;
  }

  /** Whether the later page could be of the same document. */
  boolean admits(NumberedPage later) {
    return precedes(later) && !Kinship.differ(side, later.side);
  }

  /** The same by their page numbers alone. */
  boolean precedes(NumberedPage later) {
    PrintedNumber next = later.number;
    return next.page() > number.page()
        && (number.of() == 0 || next.page() <= number.of())
        && (number.of() == next.of() || number.of() == 0 || next.of() == 0);
  }

  /** This step and those linked after it. */
  List<NumberedPage> chain() {
    List<NumberedPage> chain = new ArrayList<>();
    for (NumberedPage step = this; step != null; step = step.after) {
      chain.add(step);
    }
    return chain;
  }

  /** For a doubt: {@code page 7 (numbered 2 of 4)}. */
  @Override
  public String toString() {
    String printed = number.page() + (number.of() == 0 ? "" : " of " + number.of());
    return "page " + side.page() + " (numbered " + printed + ")";
  }
}
