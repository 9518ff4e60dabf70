package io.restaple.llm.section;

import org.jspecify.annotations.Nullable;

/**
 * A named range of pages.
 *
 * @param identifier what tells it from others of its name, such as "Schedule 2"
 */
record Section(
    int first,
    int last,
    String name,
    @Nullable String identifier,
    double confidence,
    String reason) {

  /** The same section on other pages, at half its confidence so that a person looks. */
  Section repaired(int newFirst, int newLast, String how) {
    return new Section(newFirst, newLast, name, identifier, confidence / 2, reason + "; " + how);
  }
}
