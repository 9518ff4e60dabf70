package io.restaple.paper;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** Makes the files in samples/: a morning's post of an invented bakery. */
public final class Samples {
  private static final String[] BAKERY = {
    "Fennick Lane Bakery Ltd", "14 Fennick Lane", "Oxmere", "OX41 2LD"
  };
  private static final String[] GOODS = {
    "Strong white flour, 16 kg", "Wholemeal flour, 16 kg", "Dark rye flour, 10 kg",
        "Spelt flour, 10 kg",
    "Malted wheat flakes, 5 kg", "Fine semolina, 5 kg", "Rolled oats, 12 kg",
        "Sea salt, fine, 10 kg",
    "Dried yeast, 500 g", "Sunflower seeds, 5 kg", "Poppy seeds, 2 kg", "Caster sugar, 25 kg",
    "Soft brown sugar, 10 kg", "Ground almonds, 3 kg", "Sultanas, 12 kg", "Cocoa powder, 3 kg",
    "Baking powder, 2 kg", "Rapeseed oil, 20 l", "Barley malt extract, 6 kg", "Cornmeal, 5 kg",
    "Pumpkin seeds, 5 kg", "Ground cinnamon, 1 kg", "Icing sugar, 10 kg", "Linseed, 5 kg",
    "Rice flour, 5 kg", "Walnut pieces, 3 kg"
  };
  private static final String[] PAYEES = {
    "Card takings", "Oxmere Dairy", "Card takings", "Brindle Mill Flour", "Market stall rent",
    "Card takings", "Wages", "Corvane Packaging", "Card takings", "Water rates"
  };

  private Samples() {}

  public static void main(String[] args) {
    List<Sheet> sheets = new ArrayList<>(invoice("BM-20417", "9 March 2026", GOODS.length));
    sheets.add(deliveryNote());
    sheets.addAll(statement());
    sheets.addAll(letter());
    sheets.addAll(invoice("BM-20466", "23 March 2026", 7));
    Random random = new Random(7);
    List<BufferedImage> scans = new ArrayList<>();
    for (BufferedImage page : Paper.images(sheets)) {
      scans.add(Paper.bilevel(Scanner.feed(page, random.nextGaussian() * 0.4, 40, random)));
    }
    Paper.save(Path.of("samples/batch.pdf"), Paper.ofImages(scans));

    List<Sheet> digital = new ArrayList<>(invoice("BM-20511", "6 April 2026", 24));
    digital.addAll(invoice("BM-20548", "20 April 2026", 9));
    Paper.save(Path.of("samples/digital.pdf"), Paper.digital(digital));
  }

  private static List<Sheet> invoice(String number, String date, int items) {
    int pages = items > 18 ? 2 : 1;
    List<Sheet> sheets = new ArrayList<>();
    double net = 0;
    for (int page = 1; page <= pages; page++) {
      Sheet sheet = new Sheet().box(50, 44, 26, 26, 0).box(57, 51, 12, 12, 1);
      sheet
          .bold(86, 58, 17, "Brindle Mill Flour Ltd")
          .text(86, 71, 9, "The Old Mill, Weir Road, Brindle BR9 4TW");
      sheet.lines(390, 110, "Invoice No: " + number, "Invoice date: " + date);
      int y = 160;
      if (page == 1) {
        sheet
            .bold(432, 66, 26, "INVOICE")
            .lines(390, 138, "Customer account: FEN014", "Terms: 30 days");
        sheet.bold(50, 130, 10, "Bill to").lines(50, 146, BAKERY);
        y = 240;
      }
      sheet
          .box(50, y - 14, 495, 20, 0.88f)
          .bold(56, y, 10, "Description")
          .bold(330, y, 10, "Quantity");
      sheet.bold(410, y, 10, "Unit price").bold(503, y, 10, "Amount");
      for (int item = (page - 1) * 18; item < Math.min(items, page * 18); item++) {
        int quantity = 1 + (item * 7 + items) % 9;
        double price = 6.5 + (item * 37 % 23) * 0.85;
        net += quantity * price;
        y += 25;
        sheet
            .text(56, y, 10, GOODS[item])
            .right(368, y, 10, "" + quantity)
            .right(454, y, 10, money(price));
        sheet.right(539, y, 10, money(quantity * price)).box(50, y + 8, 495, 0.5f, 0.3f);
      }
      if (page == pages) {
        sheet.text(390, y + 36, 10, "Subtotal").right(539, y + 36, 10, money(net));
        sheet.text(390, y + 54, 10, "Delivery").right(539, y + 54, 10, money(18));
        sheet.bold(390, y + 76, 11, "Total due GBP").right(539, y + 76, 11, money(net + 18));
        sheet.text(
            50,
            y + 120,
            10,
            "Please quote the invoice number with your payment. Thank you for your order.");
      }
      sheet.text(50, 805, 8, "Brindle Mill Flour Ltd, millers since 1911");
      sheets.add(sheet.right(545, 805, 9, "Page " + page + " of " + pages));
    }
    return sheets;
  }

  private static Sheet deliveryNote() {
    Sheet sheet = new Sheet().bold(50, 62, 20, "Corvane Packaging");
    sheet.text(50, 78, 9, "Unit 6, Larkfield Estate, Oxmere OX41 9PE").box(50, 92, 495, 1.5f, 0);
    sheet
        .bold(205, 135, 22, "DELIVERY NOTE")
        .bold(50, 180, 10, "Deliver to")
        .lines(50, 196, BAKERY);
    sheet.lines(
        360, 180, "Delivery note No: DN-7731", "Date: 12 March 2026", "Your order: PO-1182");
    sheet.bold(50, 290, 10, "Item").bold(390, 290, 10, "Ordered").bold(480, 290, 10, "Delivered");
    String[] items = {
      "Paper bags, brown, 500",
      "Cake boxes, 10 inch, 100",
      "Baking parchment, roll",
      "Bread tags, 1000"
    };
    for (int i = 0; i < items.length; i++) {
      int y = 318 + 24 * i;
      sheet
          .text(50, y, 10, items[i])
          .right(425, y, 10, "" + (8 - i))
          .right(522, y, 10, "" + (8 - i));
    }
    sheet.box(50, 297, 495, 0.8f, 0).text(50, 470, 10, "Goods received in good condition.");
    sheet.text(50, 520, 10, "Received by").box(115, 522, 170, 0.6f, 0);
    return sheet.text(320, 520, 10, "Signature").box(372, 522, 170, 0.6f, 0);
  }

  private static List<Sheet> statement() {
    List<Sheet> sheets = new ArrayList<>();
    double balance = 4210.55;
    for (int page = 0; page < 2; page++) {
      Sheet sheet = new Sheet().bold(50, 62, 19, "Tarn Valley Bank").box(50, 74, 495, 2.5f, 0);
      sheet.text(380, 100, 10, "Account number: 40771934");
      int y = 140;
      if (page == 0) {
        sheet.bold(380, 62, 14, "Account statement").lines(50, 120, BAKERY);
        sheet.lines(
            380,
            114,
            "Sort code: 00-41-27",
            "Statement period:",
            "1 February 2026 to 28 February 2026");
        y = 230;
      }
      sheet.bold(50, y, 10, "Date").bold(140, y, 10, "Details").bold(340, y, 10, "Paid out");
      sheet.bold(424, y, 10, "Paid in").bold(508, y, 10, "Balance").box(50, y + 6, 495, 0.8f, 0);
      y += 24;
      sheet
          .text(140, y, 10, page == 0 ? "Opening balance" : "Balance brought forward")
          .right(545, y, 10, money(balance));
      for (int row = page * 24; row < (page == 0 ? 24 : 36); row++) {
        String payee = PAYEES[row % PAYEES.length];
        boolean in = payee.equals("Card takings");
        double amount = (in ? 410 : 190) + row * 73 % 211 + row * 17 % 100 / 100.0;
        balance += in ? amount : -amount;
        y += 21;
        sheet.text(50, y, 10, (2 + row * 26 / 36) + " Feb 2026").text(140, y, 10, payee);
        sheet.right(in ? 456 : 378, y, 10, money(amount)).right(545, y, 10, money(balance));
      }
      sheet.bold(140, y + 24, 10, page == 0 ? "Balance carried forward" : "Closing balance");
      sheets.add(sheet.right(545, y + 24, 10, money(balance)));
    }
    return sheets;
  }

  private static List<Sheet> letter() {
    Sheet sheet = new Sheet().bold(190, 66, 18, "Oxmere Market Estates");
    sheet.text(205, 82, 9, "2 Corn Exchange Yard, Oxmere OX41 1AA");
    sheet.lines(70, 150, BAKERY).text(440, 150, 10, "17 March 2026");
    sheet
        .text(70, 240, 10, "Dear Sir or Madam,")
        .bold(70, 268, 10, "Re: Renewal of your stall in the covered market");
    sheet.lines(
        70,
        296,
        "Your agreement for stall 12 ends on 30 June, and we would be glad to renew it for a further two",
        "years. The weekly rent would stay as it is until the end of December, and would then rise by three",
        "per cent to pay for the new lighting and the repairs to the roof.",
        "",
        "The repairs will take place during the first two weeks of August. The north door will be closed",
        "while the scaffolding is up, so please ask your suppliers to use the loading bay in Corn Exchange",
        "Yard. No rent will be charged for any day on which the hall cannot open.",
        "",
        "If you wish to renew, please let us know by the end of April and we will send you the papers.",
        "",
        "Yours faithfully,",
        "",
        "",
        "The Lettings Office");
    return List.of(sheet);
  }

  private static String money(double amount) {
    return String.format(Locale.UK, "%,.2f", amount);
  }
}
