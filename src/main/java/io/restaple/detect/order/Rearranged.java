package io.restaple.detect.order;

import io.restaple.batch.Bookmark;
import io.restaple.batch.Document;
import io.restaple.batch.EInvoice;
import io.restaple.batch.Outcome;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.Split;
import io.restaple.batch.Verdict;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;

/**
 * A file's pages as if they had been scanned in another order, so that rules, the detector and a
 * language model need know nothing of order.
 *
 * @param order the file's page for each place
 */
public record Rearranged(Pages file, List<Integer> order) implements Pages {

  /** The file itself if nothing is moved. */
  public static Pages of(Pages file, List<Integer> order) {
    return order.equals(file.numbers()) ? file : new Rearranged(file, order);
  }

  @Override
  public Page unwritten(int number) {
    return file.unwritten(scanned(number)).withNumber(number);
  }

  @Override
  public List<EInvoice> invoices() {
    return file.invoices();
  }

  @Override
  public boolean isSigned() {
    return file.isSigned();
  }

  @Override
  public List<Bookmark> bookmarks() {
    return file.bookmarks().stream()
        .map(mark -> new Bookmark(order.indexOf(mark.page()) + 1, mark.title()))
        .sorted(Comparator.comparingInt(Bookmark::page))
        .toList();
  }

  @Override
  public int count() {
    return file.count();
  }

  @Override
  public int scanned(int number) {
    return order.get(number - 1);
  }

  @Override
  public Page glance(int number) {
    return file.glance(scanned(number)).withNumber(number);
  }

  @Override
  public Page whole(int number) {
    return file.whole(scanned(number)).withNumber(number);
  }

  @Override
  public BufferedImage image(int number, int dpi) {
    return file.image(scanned(number), dpi);
  }

  /** Gives an outcome that was reached in this order the page numbers of the file. */
  public Outcome restore(Outcome outcome) {
    Split split = outcome.split();
    return new Outcome(
        new Split(
            count(),
            split.documents().stream().map(this::restore).toList(),
            split.removed().stream()
                .map(gone -> new RemovedPage(scanned(gone.page()), gone.reason()))
                .toList()),
        outcome.confidence(),
        outcome.verdicts().stream()
            .map(this::restore)
            .sorted(Comparator.comparingInt(Verdict::page))
            .toList(),
        outcome.doubts(),
        outcome.usage(),
        outcome.turns(),
        outcome.reviewed());
  }

  private Document restore(Document document) {
    return new Document(
        document.pages().stream().map(this::scanned).toList(),
        document.type(),
        document.confidence(),
        document.averageConfidence(),
        document.reason(),
        document.extraction());
  }

  private Verdict restore(Verdict verdict) {
    return new Verdict(
        scanned(verdict.page()),
        verdict.starts(),
        verdict.confidence(),
        verdict.type(),
        verdict.reason(),
        verdict.basis(),
        verdict.bound());
  }
}
