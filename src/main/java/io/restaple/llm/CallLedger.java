package io.restaple.llm;

import java.time.Duration;
import java.util.List;

/** A count of calls that all nodes share, so that the rate limits hold for a whole cluster. */
@FunctionalInterface
public interface CallLedger {

  /** At most so many calls within any stretch of this length. */
  record Limit(int calls, Duration period) {}

  /**
   * Books one call if every limit has room, atomically across nodes.
   *
   * @return zero if the call was booked, or else how long to wait before trying again
   */
  Duration book(List<Limit> limits);
}
