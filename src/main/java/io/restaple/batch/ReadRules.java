package io.restaple.batch;

import java.util.List;

/**
 * How a channel's files are opened and read.
 *
 * @param passwords tried in order on an encrypted PDF
 * @param languages Tesseract's codes; none for those of the settings
 */
public record ReadRules(List<String> passwords, List<String> languages) {
  public static final String LANGUAGES = "ocr_languages";

  @Override
  public String toString() {
    return "ReadRules[" + passwords.size() + " passwords, " + languages + "]";
  }
}
