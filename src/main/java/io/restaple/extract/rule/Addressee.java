package io.restaple.extract.rule;

import io.restaple.batch.Box;
import io.restaple.extract.text.Layout;
import io.restaple.extract.text.Phrases;
import io.restaple.extract.text.PrintedDate;
import io.restaple.extract.text.Span;
import java.util.Optional;

/** The places on a first page where the other party is named. */
final class Addressee {
  private static final Phrases SALUTATION = Phrases.named("salutation");
  private static final Phrases PERSON = Phrases.named("name.form_of_address");
  private static final int BLOCK_LINES = 5;

  private final Layout page;
  private final Phrases labels;
  private final Optional<Span> salutation;

  /** The labels are those of the other party: "Bill to" on an invoice, "Vendor" on an order. */
  Addressee(Layout page, Phrases labels) {
    this.page = page;
    this.labels = labels;
    this.salutation = salutationOn(page);
  }

  static Optional<Span> salutationOn(Layout page) {
    return page.cells().stream()
        .filter(cell -> cell.box().top() < 0.65f && cell.text().length() < 70)
        .filter(cell -> SALUTATION.opening(cell.text()).isPresent())
        .findFirst();
  }

  boolean holds(Span cell) {
    Span line = cell;
    for (int i = 0; i < BLOCK_LINES; i++) {
      if (PERSON.opening(line.text()).isPresent()
          || (i > 0 && isLabel(line))
          || page.leftOf(line)
              .filter(this::isLabel)
              .filter(label -> isNear(label, cell))
              .isPresent()) {
        return true;
      }
      Optional<Span> upper = page.above(line);
      if (upper.isEmpty()
          || (i > 0 && NameLine.hasAddress(upper.get().text()) && !isLabel(upper.get()))) {
        break;
      }
      line = upper.get();
    }
    return isInsideAddress(cell);
  }

  /** A letter names its reader in the salutation's margin, between the date and the salutation. */
  private boolean isInsideAddress(Span cell) {
    Box box = cell.box();
    return salutation
        .map(Span::box)
        .filter(dear -> Math.abs(dear.left() - box.left()) < 0.03f && box.top() < dear.top())
        .filter(dear -> box.top() > 0.16f || isUnderADate(box) || dear.top() - box.top() < 0.07f)
        .filter(dear -> !NameLine.hasAddress(cell.text()) || isUnderADate(box))
        .isPresent();
  }

  private boolean isUnderADate(Box box) {
    return page.cells().stream()
        .filter(cell -> cell.box().bottom() < box.top())
        .anyMatch(cell -> PrintedDate.opening(cell).filter(date -> date.year() > 0).isPresent());
  }

  private boolean isLabel(Span cell) {
    return labels
        .opening(cell.text())
        .filter(match -> cell.text().substring(match.end()).matches("[\\s.;]*|\\s*:.*"))
        .isPresent();
  }

  private static boolean isNear(Span label, Span cell) {
    return cell.box().left() - label.box().right() < 0.15f;
  }
}
