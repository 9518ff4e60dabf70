package io.restaple.paper;

import java.util.ArrayList;
import java.util.List;

/** Invoices of an invented firm, numbered "Page 1 of N", which any detector should split. */
public final class Invoices {
  private Invoices() {}

  /** Consecutive invoices with these page counts, numbered from INV-1001. */
  public static List<Sheet> batch(int... pageCounts) {
    List<Sheet> sheets = new ArrayList<>();
    for (int i = 0; i < pageCounts.length; i++) {
      sheets.addAll(invoice("INV-" + (1001 + i), pageCounts[i]));
    }
    return sheets;
  }

  public static List<Sheet> invoice(String number, int pages) {
    return invoice(number, pages, true);
  }

  /** One that a channel which requires {@code document_date} holds for review. */
  public static List<Sheet> undated(String number, int pages) {
    return invoice(number, pages, false);
  }

  private static List<Sheet> invoice(String number, int pages, boolean dated) {
    List<Sheet> sheets = new ArrayList<>();
    for (int page = 1; page <= pages; page++) {
      Sheet sheet = new Sheet().bold(50, 60, 14, "Harbrook Office Supplies Ltd");
      sheet.text(400, 100, 10, "Invoice No: " + number);
      int top = 140;
      if (page == 1) {
        sheet.bold(400, 64, 24, "INVOICE");
        if (dated) {
          sheet.text(400, 114, 10, "Invoice date: 14 March 2026");
        }
        sheet.lines(50, 130, "Bill to:", "Quillon Design Studio", "8 Alder Row", "Marlpit MP4 7QT");
        top = 230;
      }
      sheet
          .bold(50, top, 10, "Description")
          .bold(380, top, 10, "Quantity")
          .bold(500, top, 10, "Amount");
      for (int row = 1; row <= 6; row++) {
        sheet.text(50, top + 20 * row, 10, "Copy paper, box of five reams, lot " + page + row);
        sheet.text(400, top + 20 * row, 10, "2").right(540, top + 20 * row, 10, "25.00");
      }
      if (page == pages) {
        sheet.bold(400, top + 160, 11, "Total due").right(540, top + 160, 11, 150 * pages + ".00");
      }
      sheets.add(sheet.text(270, 810, 9, "Page " + page + " of " + pages));
    }
    return sheets;
  }
}
