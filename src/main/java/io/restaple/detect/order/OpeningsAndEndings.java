package io.restaple.detect.order;

import io.restaple.batch.Verdict;
import java.util.List;
import java.util.function.Function;

/**
 * Notices a stack without page numbers that was fed backwards or side by side. In a stack that is
 * in order, a page that ends a document is followed by one that opens the next. That is quickly
 * counted for each way of feeding, and only a way that does better is put to the detector.
 */
final class OpeningsAndEndings {
  /** How many misfits fewer make another order worth asking about. */
  private static final double FEWER = 0.8;

  /**
   * How much better it must be: the misfits saved, and the log of how much surer the detector is.
   */
  private static final double CLEARLY = 2.6;

  /** Unsureness below this says nothing. */
  private static final double NOISE = 0.05;

  private final List<Side> given;
  private final Function<List<Side>, List<Verdict>> detector;

  OpeningsAndEndings(List<Side> given, Function<List<Side>, List<Verdict>> detector) {
    this.given = given;
    this.detector = detector;
  }

  /** Above 0 where another order is clearly likelier than the given one. */
  double lead(List<Side> other) {
    double misfits = misfits(given);
    double fewer = misfits - misfits(other);
    if (fewer < FEWER) {
      return 0;
    }
    double surer = Math.log(unsureness(given) / unsureness(other));
    // Where hardly an ending is found, as on poor copies, some order saves a few misfits by chance.
    return 2 * fewer >= misfits || surer >= 1 ? fewer + surer - CLEARLY : 0;
  }

  /** Endings without an opening after them, and openings without an ending before them. */
  private static double misfits(List<Side> sides) {
    double misfits = 0;
    double closed = 1;
    for (Side side : sides) {
      if (side.hasContent()) {
        misfits += Math.abs(closed - side.opens());
        closed = side.closes();
      }
    }
    return misfits + 1 - closed;
  }

  private double unsureness(List<Side> sides) {
    return NOISE + detector.apply(sides).stream().mapToDouble(v -> 1 - v.confidence()).sum();
  }
}
