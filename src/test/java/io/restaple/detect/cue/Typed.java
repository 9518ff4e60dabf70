package io.restaple.detect.cue;

import io.restaple.detect.text.Lexicon;
import io.restaple.paper.TypedPages;
import java.util.List;

/** Summaries of typed pages. */
final class Typed {
  static final String PROSE =
      "     The tenant shall keep the garden and the paths in good order and free of weeds at all\n";

  private Typed() {}

  static PageSummary page(String text) {
    return pages(text).get(0);
  }

  static List<PageSummary> pages(String... texts) {
    TypedPages typed = TypedPages.of(texts);
    return typed.numbers().stream()
        .map(typed::glance)
        .filter(page -> !page.blank())
        .map(page -> new PageSummary(page, Lexicon.builtIn()))
        .toList();
  }

  /** The gap before the last page. */
  static Gap gap(String... texts) {
    List<PageSummary> pages = pages(texts);
    return new Evidence(pages).gap(pages.size() - 1);
  }

  static String withFoot(String foot) {
    return PROSE.repeat(40) + "\n".repeat(14) + " ".repeat(40) + foot;
  }
}
