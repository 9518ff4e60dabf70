package io.restaple.read.file;

import io.restaple.batch.BadInputException;
import java.math.BigDecimal;
import java.time.Duration;

/** The time that is left for one page. Long work checks it between steps. */
public final class Deadline {
  private final int page;
  private final Duration limit;
  private long start = System.nanoTime();

  public Deadline(int page, Duration limit) {
    this.page = page;
    this.limit = limit;
  }

  /** Starts the time again after waiting for other pages, which is not this page's fault. */
  public void restart() {
    start = System.nanoTime();
  }

  /** Throws {@link BadInputException} once the time is up. */
  public void check() {
    if (System.nanoTime() - start > limit.toNanos()) {
      String seconds = BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
      throw new BadInputException(
          "page "
              + page
              + " takes longer than the limit of "
              + seconds
              + " s (limits.page_seconds)");
    }
  }
}
