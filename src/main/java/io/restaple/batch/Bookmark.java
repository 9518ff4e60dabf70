package io.restaple.batch;

/** A top-level bookmark of a PDF, and the page that it leads to. */
public record Bookmark(int page, String title) {

  /** The title, less the ending of the file name that a merging program took it from. */
  public String name() {
    return title.replaceFirst(
        "(?i)\\.(pdf|tiff?|jpe?g|png|docx?|xlsx?|pptx?|odt|rtf|txt|msg|eml)$", "");
  }
}
