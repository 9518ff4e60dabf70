package io.restaple.detect;

import io.restaple.paper.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Invented office papers. None has a page number. */
public final class Office {
  private static final List<String> GOODS =
      List.of(
          "Hinge, brass",
          "Door closer",
          "Wood screws, box",
          "Mortice lock",
          "Draught strip",
          "Coat hook",
          "Shelf bracket");
  private static final List<String> PAYEES =
      List.of(
          "Marlpit Grocers",
          "Standing order, rent",
          "Card payment, fuel",
          "Transfer from savings",
          "Tollgate Pharmacy");
  private static final String TEXT =
      """
      we have now looked at the roof together with the surveyor and agree that the gutters on the
      north side must be replaced before the winter. The work will take about four days, and the
      scaffolding has to stand in the yard for that time, so the cars will need to be parked in the
      lane. We do not expect that the rooms on the top floor will be affected by any of the work, but
      it would be wise to keep the windows closed while the old tiles are taken off and carried to
      """;

  private Office() {}

  @SafeVarargs
  public static List<Sheet> stack(List<Sheet>... documents) {
    List<Sheet> sheets = new ArrayList<>();
    for (List<Sheet> document : documents) {
      sheets.addAll(document);
    }
    return sheets;
  }

  /** Every page has the letterhead, the title, the number and the column headings. */
  public static List<Sheet> trade(String title, String label, String number, int pages) {
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 1; page <= pages; page++) {
      Sheet sheet = new Sheet().bold(50, 60, 15, "Fenwold Ironmongers Ltd");
      sheet.lines(50, 78, "41 Tanyard Road", "Oxcombe OX9 2LD").bold(340, 62, 19, title);
      sheet.lines(340, 92, label + ": " + number, "Date: 12 May 2026");
      int top = 150;
      if (page == 1) {
        sheet.lines(50, 140, "Customer:", "Birchall Joinery", "3 Mill Lane", "Thornby TH2 8RA");
        top = 230;
      }
      sheet
          .bold(50, top, 10, "Description")
          .bold(370, top, 10, "Quantity")
          .bold(500, top, 10, "Amount");
      int end = page == pages ? top + 130 : 740;
      for (int y = top + 24; y < end; y += 24) {
        int row = Math.floorMod(y / 24 * page + number.hashCode(), 97);
        sheet.text(50, y, 10, GOODS.get(row % GOODS.size())).text(390, y, 10, "" + (1 + row % 9));
        sheet.right(540, y, 10, (4 + row) + ".50");
      }
      sheets.add(
          page == pages
              ? sheet.bold(370, end + 30, 10, "Total").right(540, end + 30, 10, "912.00")
              : sheet);
    }
    return sheets;
  }

  public static List<Sheet> invoice(String number, int pages) {
    return trade("INVOICE", "Invoice No", number, pages);
  }

  /** One month of one account; later pages repeat only the bank, the account and the columns. */
  public static List<Sheet> statement(String month, int pages) {
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 1; page <= pages; page++) {
      Sheet sheet = new Sheet().bold(50, 60, 16, "Larkmoor Savings Bank");
      sheet.text(370, 60, 10, "Account number: 40118852");
      int y = 110;
      if (page == 1) {
        sheet
            .bold(50, 100, 14, "Account statement")
            .lines(50, 130, "Ms Odile Prentice", "17 Weir Street", "Calder CA1 5NB");
        sheet.text(310, 130, 10, "Statement period: 1 " + month + " to 28 " + month + " 2026");
        sheet.text(50, 195, 10, "Opening balance").right(540, 195, 10, "1,204.1" + month.length());
        y = 225;
      }
      sheet
          .bold(50, y, 10, "Date")
          .bold(130, y, 10, "Description")
          .bold(400, y, 10, "Amount")
          .bold(500, y, 10, "Balance");
      for (int end = page == pages ? y + 200 : 760; y < end; ) {
        y += 22;
        sheet.text(50, y, 10, (1 + y / 30) + " " + month.substring(0, 3));
        sheet.text(130, y, 10, PAYEES.get((y + page + month.length()) % PAYEES.size()));
        sheet.right(440, y, 10, y % 83 + ".20").right(540, y, 10, (900 + y % 311) + ".45");
      }
      sheets.add(
          page == pages
              ? sheet.bold(50, y + 30, 10, "Closing balance").right(540, y + 30, 10, "1,187.40")
              : sheet);
    }
    return sheets;
  }

  public static List<Sheet> form(String name, String born) {
    Sheet sheet =
        new Sheet()
            .bold(50, 60, 14, "Oxcombe Rowing Club")
            .text(50, 78, 10, "The Boathouse, Ferry Lane, Oxcombe");
    sheet
        .bold(50, 120, 18, "Membership Application Form")
        .text(50, 145, 10, "Please complete in block capitals.");
    List<String> rows =
        Stream.of(
                "Name: " + name,
                "Date of birth: " + born,
                "Can you swim 100 metres? Yes",
                "Boat wanted: single scull",
                "Locker wanted: No",
                "Signature:")
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      sheet.text(50, 185 + 45 * i, 11, rows.get(i));
    }
    return List.of(sheet);
  }

  /** Later pages are bare text. */
  public static List<Sheet> letter(String to, String date, int pages) {
    List<String> lines = TEXT.lines().toList();
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 1; page <= pages; page++) {
      Sheet sheet = new Sheet();
      int y = 70;
      if (page == 1) {
        sheet
            .bold(70, 60, 15, "Pellow and Daughters")
            .text(70, 78, 10, "2 Quay Street, Saltby SB1 3AA");
        sheet.text(70, 120, 10, date).lines(70, 150, to, "9 Orchard Way", "Saltby SB4 6HT");
        sheet.text(70, 220, 10, "Dear " + to + ",");
        y = 250;
      }
      for (int line = page + to.length(); y < (page == pages ? 400 : 770); y += 15) {
        sheet.text(70, y, 10, lines.get(line++ % lines.size()));
      }
      sheets.add(
          page == pages ? sheet.lines(70, y + 20, "Yours sincerely,", " ", "Ines Pellow") : sheet);
    }
    return sheets;
  }
}
