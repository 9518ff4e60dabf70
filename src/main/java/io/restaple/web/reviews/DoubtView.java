package io.restaple.web.reviews;

import io.restaple.batch.Doubt;
import java.util.List;

/**
 * A doubt as the API gives it.
 *
 * @param pages 0-based; none if it is about the whole stack
 */
record DoubtView(String kind, List<Integer> pages, String text) {
  static DoubtView of(Doubt doubt) {
    return new DoubtView(
        doubt.kind().label(),
        doubt.pages().stream().map(page -> page - 1).toList(),
        doubt.sentence());
  }
}
