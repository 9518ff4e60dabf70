package io.restaple.memory;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * One remembered document.
 *
 * @param layout shared by the lessons whose first pages are alike
 * @param page where it opens in its job's file
 * @param length its pages that are not blank
 * @param pages those in order; of a long document, the first few and the last
 * @param ending of the decision that it ends where it does
 */
public record Lesson(
    UUID id,
    UUID layout,
    Instant taughtAt,
    int page,
    int length,
    List<Taught> pages,
    Grade ending,
    Identity identity,
    List<FieldPlace> places) {
  /** A page, and the grade of the decision that it starts or continues its document. */
  record Taught(Fingerprint print, Grade grade) {}

  /**
   * What kind of document it is, and from whom.
   *
   * @param title the built-in type that a title on its first page names, or else empty
   * @param issuer as the reviewer spelled it, or else empty
   * @param nameBits the bits that the issuer's printed name sets in the first page's fingerprint
   */
  record Identity(
      String type,
      Grade typeGrade,
      String title,
      String issuer,
      Grade issuerGrade,
      List<Integer> nameBits) {}

  Fingerprint first() {
    return pages.get(0).print();
  }

  boolean hasCorrection() {
    return !places.isEmpty()
        || identity.typeGrade.isCorrection()
        || identity.issuerGrade.isCorrection()
        || pages.stream().anyMatch(each -> each.grade.isCorrection());
  }
}
