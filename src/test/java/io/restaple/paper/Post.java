package io.restaple.paper;

import java.util.List;

/** Invented post that comes every week. The number makes each piece differ from the last. */
public final class Post {
  private Post() {}

  public static Sheet letter(int number) {
    return new Sheet()
        .bold(50, 60, 16, "Wendle Marsh Housing Association")
        .lines(50, 80, "Tenancy Services, 4 Lock Keepers Yard, Wendle")
        .lines(50, 150, "Quillon Design Studio", "8 Alder Row", "Marlpit")
        .text(420, 150, 10, (1 + number % 28) + " March 2026")
        .lines(
            50,
            240,
            "Dear Sir or Madam,",
            "",
            "We write about the upkeep of the shared yard behind your premises. The gutters and the",
            "gate will be repaired next month, and your share comes to "
                + (40 + number)
                + " pounds.",
            "",
            "Yours faithfully,",
            "",
            "Tenancy Services");
  }

  /** Looks like a document of its own, but some offices keep it with the letter. */
  public static Sheet mandate(int number) {
    return new Sheet()
        .bold(50, 70, 22, "APPLICATION FORM")
        .text(50, 100, 12, "Standing order for service charges")
        .text(380, 100, 10, "Form No: SO-" + (700 + number))
        .lines(
            50,
            300,
            "Name of applicant: ____________________",
            "Branch address: ____________________",
            "Preferred collection day: ____________",
            "Please tick monthly or quarterly payments",
            "Signature: ____________________");
  }

  /** A form that several firms print with their own names. The rules find no number on it. */
  public static Sheet docket(String firm, String title, int number, int rows) {
    Sheet sheet =
        new Sheet()
            .bold(50, 60, 14, firm)
            .bold(380, 64, 20, title)
            .lines(
                50,
                110,
                "Weighbridge and yard open weekdays from seven until four",
                "Goods remain ours until they have been paid for",
                "Keep this copy for your records")
            .text(50, 180, 10, "Material")
            .text(300, 180, 10, "Tonnes");
    for (int row = 0; row < rows; row++) {
      sheet
          .text(50, 200 + 16 * row, 10, "Washed gravel, graded")
          .text(300, 200 + 16 * row, 10, String.valueOf(3 + row));
    }
    return sheet
        .text(50, 230 + 16 * rows, 10, "Our mark")
        .text(200, 230 + 16 * rows, 10, "WB/" + number)
        .text(50, 780, 10, "Vehicle")
        .text(200, 780, 10, "WB/" + (number % 2 == 0 ? number : 1));
  }

  public static byte[] of(Sheet... sheets) {
    return Paper.digital(List.of(sheets));
  }

  public static byte[] letterWithMandate(int number) {
    return of(letter(number), mandate(number));
  }
}
