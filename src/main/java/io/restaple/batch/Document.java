package io.restaple.batch;

/**
 * A range of pages that becomes one file. Removed pages may lie inside the range.
 *
 * @param confidence the lowest of the decisions that shape this file
 * @param reason why it starts where it does
 */
public record Document(
    int firstPage,
    int lastPage,
    String type,
    double confidence,
    double averageConfidence,
    String reason,
    Extraction extraction) {

  public Document withExtraction(Extraction found) {
    return new Document(firstPage, lastPage, type, confidence, averageConfidence, reason, found);
  }
}
