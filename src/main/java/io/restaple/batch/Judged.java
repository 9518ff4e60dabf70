package io.restaple.batch;

import java.util.List;

/**
 * A batch with a verdict on every page, before documents are formed.
 *
 * @param verdicts one for each page in order, removed pages included
 * @param doubts reasons for a person to look whatever the confidence, such as an undrawable page
 */
public record Judged(
    Batch batch,
    Pages pages,
    List<Verdict> verdicts,
    List<RemovedPage> removed,
    List<Doubt> doubts,
    ModelUsage usage) {

  public Judged {
    verdicts = List.copyOf(verdicts);
    removed = List.copyOf(removed);
    doubts = List.copyOf(doubts);
    if (verdicts.size() != pages.count()) {
      throw new IllegalArgumentException(
          verdicts.size() + " verdicts for " + pages.count() + " pages");
    }
  }
}
