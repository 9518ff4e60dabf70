package io.restaple.train.invent;

import io.restaple.batch.Page;
import io.restaple.detect.text.Lexicon;
import io.restaple.detect.text.Theme;
import io.restaple.train.invent.Template.Filling;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** An invented firm and a run of its documents. The same seed gives the same documents. */
public final class InventedIssuer {
  private static final List<String> FREQUENT =
      List.of(
          "letter",
          "memo",
          "email",
          Template.NOTE,
          Template.NOTE,
          "lab_report",
          "minutes",
          "bank_statement",
          "invoice",
          "form");
  private static final List<String> TRADE =
      List.of("invoice", "delivery_note", "proof_of_delivery", "purchase_order", "credit_note");
  private static final int DOCUMENTS = 5;

  /** An invented document, as it would be read. */
  public record Invented(String type, List<Page> pages) {}

  private final Random random;
  private final Writer writer;
  private final Stationery paper;
  private final boolean scanned;

  public InventedIssuer(int seed, boolean scanned) {
    this.scanned = scanned;
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    writer = new Writer(random, random.nextInt(3) > 0 ? "en" : pick(Lexicon.LANGUAGES));
    paper = new Stationery(random, writer);
  }

  /** Documents of one type, or the different papers that go with one order. */
  public List<Invented> documents() {
    boolean bundle = random.nextInt(8) == 0;
    String type = pick(random.nextInt(3) > 0 ? FREQUENT : Lexicon.builtIn().types());
    Series run = runOf(type, bundle);
    int longest = 1 + random.nextInt(4);
    int formPages = 1 + random.nextInt(3);
    String terms =
        TRADE.contains(type) && random.nextInt(6) == 0 ? writer.phrase(Theme.ANNEX, 1) : "";
    long style = random.nextLong();
    Template template = new Template(random, writer, paper, type);
    Body body = new Body(random, writer, paper, type);
    Filling filling =
        new Filling(
            1000 + random.nextInt(80_000),
            9,
            0,
            writer.address(),
            writer.digits(8),
            writer.digits(6));
    List<Invented> documents = new ArrayList<>();
    for (int i = 0; i < DOCUMENTS; i++) {
      if (bundle) {
        type = TRADE.get(i);
        template = new Template(new Random(style), writer, paper, type);
        body = new Body(new Random(style), writer, paper, type);
      }
      filling = next(filling, run, i);
      int pages = type.contains("form") ? formPages : 1 + random.nextInt(longest);
      documents.add(document(type, print(template, body, filling, pages, terms)));
    }
    return documents;
  }

  /**
   * What stays the same from one document to the next.
   *
   * @param severalAccounts one customer's, whose papers differ in nothing else
   */
  private record Series(
      boolean bundle, boolean oneCustomer, boolean oneDay, boolean severalAccounts) {}

  private Series runOf(String type, boolean bundle) {
    if (bundle) {
      return new Series(true, true, true, false);
    }
    boolean monthly = List.of("bank_statement", "utility_bill", "payslip").contains(type);
    boolean oneCustomer = !type.contains("form") && random.nextDouble() < (monthly ? 0.67 : 0.35);
    boolean needsDate =
        oneCustomer && (monthly || Template.isProse(type) || type.equals("lab_report"));
    boolean accounts = oneCustomer && monthly && !type.equals("payslip") && random.nextInt(3) == 0;
    return new Series(false, oneCustomer, !needsDate && random.nextBoolean(), accounts);
  }

  private Filling next(Filling last, Series run, int index) {
    return new Filling(
        last.serial() + (run.bundle() ? 1 + random.nextInt(9000) : 1),
        run.oneDay() ? 9 : 1 + random.nextInt(28),
        run.oneDay() ? 0 : run.severalAccounts() ? index / 3 : index,
        run.oneCustomer() ? last.address() : writer.address(),
        run.oneCustomer() && !run.severalAccounts() ? last.account() : writer.digits(8),
        run.bundle() ? last.order() : writer.digits(6));
  }

  private List<Canvas> print(
      Template template, Body body, Filling filling, int count, String terms) {
    List<Canvas> pages = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Canvas page = paper.blank();
      float from = i == 0 ? template.firstPage(page, filling) : template.laterPage(page, filling);
      body.fill(page, from, i == 0, i == count - 1);
      pages.add(page);
    }
    paper.number(pages);
    if (!terms.isEmpty()) {
      Canvas page = new Canvas(0.45f);
      body.terms(page, terms);
      pages.add(page);
    }
    return pages;
  }

  private Invented document(String type, List<Canvas> pages) {
    List<Page> read = new ArrayList<>();
    for (Canvas page : pages) {
      Page whole = page.whole(read.size() + 1, scanned, random);
      // A channel's rules have some scanned pages read in full.
      read.add(random.nextInt(4) == 0 ? whole : Canvas.glance(whole));
    }
    return new Invented(type, read);
  }

  private String pick(List<String> items) {
    return items.get(random.nextInt(items.size()));
  }
}
