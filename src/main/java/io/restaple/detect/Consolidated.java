package io.restaple.detect;

import io.restaple.batch.Judged;
import io.restaple.batch.Verdict;
import java.util.List;

/** A batch whose pages have been gathered into documents, before trigger types join any. */
public record Consolidated(Judged judged, List<Part> parts) {

  /**
   * One document.
   *
   * @param opening the verdict that started it; blank pages may stand before that page
   */
  public record Part(int firstPage, int lastPage, Verdict opening) {}
}
