package io.restaple.paper;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Monthly statements of invented banks, without page numbers. Their rows add up. */
public final class Statements {
  public static final int ROWS_A_PAGE = 14;
  private static final List<String> PAYEES =
      List.of("Harbrook Grocers", "Marlpit Water", "Quillon Studio", "Fenwick Fuel", "Alder Books");

  private Statements() {}

  /** British manner: paid out, paid in and balance, with the balance carried from page to page. */
  public static List<Sheet> tarnValley(String account, YearMonth month, int pages) {
    List<Sheet> sheets = new ArrayList<>();
    BigDecimal balance = new BigDecimal("1250.40");
    for (int page = 0; page < pages; page++) {
      Sheet sheet = new Sheet().bold(50, 60, 18, "Tarn Valley Bank");
      sheet.text(380, 60, 10, "Account number: " + account);
      int y = 110;
      if (page == 0) {
        sheet.bold(50, 100, 14, "Statement of Account");
        sheet.lines(50, 130, "Ms Odile Brandreth", "8 Alder Row", "Marlpit MP4 7QT");
        String period =
            date(month.atDay(1), "d MMMM yyyy")
                + " to "
                + date(month.atEndOfMonth(), "d MMMM yyyy");
        sheet.text(280, 130, 10, "Statement period: " + period);
        sheet.text(280, 160, 10, "Opening balance").right(545, 160, 10, "£" + money(balance));
        y = 220;
      }
      sheet.bold(50, y, 10, "Date").bold(120, y, 10, "Description").bold(345, y, 10, "Paid out");
      sheet.bold(430, y, 10, "Paid in").bold(505, y, 10, "Balance");
      if (page > 0) {
        y += 22;
        sheet.text(120, y, 10, "Balance brought forward").right(545, y, 10, money(balance));
      }
      for (int row = page * ROWS_A_PAGE; row < (page + 1) * ROWS_A_PAGE; row++) {
        y += 22;
        BigDecimal amount = amount(month, row);
        balance = balance.add(amount);
        sheet.text(50, y, 10, date(day(month, row, pages), "dd MMM"));
        sheet.text(120, y, 10, PAYEES.get(row % PAYEES.size()));
        sheet.right(amount.signum() < 0 ? 385 : 465, y, 10, money(amount.abs()));
        sheet.right(545, y, 10, money(balance));
      }
      String last = page < pages - 1 ? "Balance carried forward" : "Closing balance";
      sheets.add(sheet.bold(120, y + 28, 10, last).right(545, y + 28, 10, money(balance)));
    }
    return sheets;
  }

  /** American manner: both balances in a summary, signed amounts, and no running balance. */
  public static List<Sheet> copperfield(String account, YearMonth month, int pages) {
    BigDecimal opening = new BigDecimal("8310.00");
    BigDecimal closing = opening;
    for (int row = 0; row < pages * ROWS_A_PAGE; row++) {
      closing = closing.add(amount(month, row));
    }
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 0; page < pages; page++) {
      Sheet sheet = new Sheet().bold(310, 56, 15, "Copperfield Credit Union");
      String period =
          date(month.atDay(1), "MM/dd/yyyy") + " - " + date(month.atEndOfMonth(), "MM/dd/yyyy");
      sheet.text(310, 84, 10, "Account Number").text(420, 84, 10, "Statement Period");
      sheet.text(310, 98, 10, account).text(420, 98, 10, period);
      int y = 150;
      if (page == 0) {
        sheet.bold(50, 60, 20, "Checking Statement");
        sheet.lines(50, 130, "WENDELL OKAFOR", "41 Juniper Street", "Lowmoor, OH 44120");
        sheet.text(50, 210, 10, "Beginning Balance").right(300, 210, 10, "$" + money(opening));
        sheet.text(50, 226, 10, "Ending Balance").right(300, 226, 10, "$" + money(closing));
        y = 280;
      }
      sheet.bold(50, y, 10, "Date").bold(130, y, 10, "Transaction").bold(505, y, 10, "Amount");
      for (int row = page * ROWS_A_PAGE; row < (page + 1) * ROWS_A_PAGE; row++) {
        y += 22;
        sheet.text(50, y, 10, date(day(month, row, pages), "MM/dd"));
        sheet.text(130, y, 10, PAYEES.get(row % PAYEES.size()));
        sheet.right(545, y, 10, money(amount(month, row)));
      }
      sheets.add(sheet);
    }
    return sheets;
  }

  private static BigDecimal amount(YearMonth month, int row) {
    long cents = 1000 + (row * 7919L + month.getMonthValue() * 1543L) % 9000;
    return BigDecimal.valueOf(row % 4 == 2 ? 4 * cents : -cents, 2);
  }

  private static LocalDate day(YearMonth month, int row, int pages) {
    return month.atDay(1 + row * 27 / (pages * ROWS_A_PAGE));
  }

  private static String date(LocalDate day, String pattern) {
    return day.format(DateTimeFormatter.ofPattern(pattern, Locale.US));
  }

  private static String money(BigDecimal amount) {
    return String.format(Locale.US, "%,.2f", amount);
  }
}
