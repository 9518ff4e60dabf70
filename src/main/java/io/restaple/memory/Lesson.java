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
   * @param guess the built-in type that the shipped detector took it for, or else empty
   * @param issuer as the reviewer spelled it, or else empty
   * @param nameBits the bits that the issuer's printed name sets in the first page's fingerprint
   */
  record Identity(
      String type,
      Grade typeGrade,
      String guess,
      String issuer,
      Grade issuerGrade,
      List<Integer> nameBits) {
    /** Whether a page has this share of the printed name. It does if no name was printed. */
    boolean isNamedOn(Fingerprint page, double share) {
      return nameBits.stream().filter(page::has).count() >= share * nameBits.size();
    }
  }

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
