package io.restaple.web.reviews;

import io.restaple.batch.Verdict;

/** The decision on one page, as the API gives it. */
public record PageResult(
    int pageIndex,
    boolean isNewDocument,
    String documentType,
    double confidence,
    String reasoning) {

  static PageResult of(Verdict verdict) {
    return new PageResult(
        verdict.page() - 1,
        verdict.starts(),
        verdict.type().name(),
        verdict.confidence(),
        verdict.reason());
  }
}
