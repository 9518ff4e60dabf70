package io.restaple.wiring;

import io.restaple.batch.Pages;
import io.restaple.extract.DocumentExtractor;

/** The steps that routes run for one page at a time. Readings stay with the pages. */
public final class PageSteps {

  public void glance(Pages pages, int number) {
    pages.glance(number);
  }

  public void whole(Pages pages, int number) {
    pages.whole(number);
  }

  public void readAhead(DocumentExtractor document) {
    document.readAhead();
  }
}
