package io.restaple.command;

import io.restaple.batch.Batch;
import io.restaple.batch.Progress;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Shows on a terminal's last line how far one batch has been read. Silent anywhere else. */
final class ProgressBar implements Progress {
  private static final int WIDTH = 24;
  private static final int LONGEST_NAME = 32;
  private static final String CLEAR_LINE = "\r\033[K";

  private final Console console;
  private @Nullable UUID shown;

  ProgressBar(Console console) {
    this.console = console;
  }

  /** Wipes the bar, and from now on shows this job's, or none. */
  synchronized void follow(@Nullable UUID jobId) {
    shown = jobId;
    draw("");
  }

  @Override
  public synchronized void pagesRead(Batch batch, int done, int total) {
    if (console.terminal() && batch.jobId().equals(shown)) {
      String name = SplitTable.plain(batch.sourceName());
      int filled = WIDTH * done / total;
      draw(
          "%s [%s%s] %d/%d pages"
              .formatted(
                  name.substring(0, Math.min(name.length(), LONGEST_NAME)),
                  "#".repeat(filled),
                  "-".repeat(WIDTH - filled),
                  done,
                  total));
    }
  }

  private void draw(String line) {
    if (console.terminal()) {
      console.err().print(CLEAR_LINE + line);
      console.err().flush();
    }
  }
}
