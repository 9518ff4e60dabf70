package io.restaple.detect;

import io.restaple.batch.CutRules;
import io.restaple.batch.Page;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a page is before any cue is weighed. */
enum Mark {
  NONE,
  BLANK,
  SEPARATOR,
  /** A first page, by its barcode. */
  STICKER;

  /** A page with more lines is part of a document, whatever its barcode, and is never removed. */
  private static final int SHEET_LINES = 20;

  /** The same where stickers have the code too, so that a sparse first page is kept. */
  private static final int BARE_SHEET_LINES = 4;

  static Mark of(Page page, CutRules rules) {
    if (page.fault() != null) {
      return NONE;
    }
    boolean sticker = matches(page.barcodes(), rules.stickerCodes());
    boolean separator = matches(page.barcodes(), rules.separatorCodes());
    int lines = page.lines().size();
    if (separator && lines <= (sticker ? BARE_SHEET_LINES : SHEET_LINES)) {
      return SEPARATOR;
    }
    return sticker || separator ? STICKER : page.blank() ? BLANK : NONE;
  }

  boolean isContent() {
    return this == NONE || this == STICKER;
  }

  private static boolean matches(List<String> barcodes, List<String> codes) {
    return barcodes.stream()
        .anyMatch(
            value ->
                codes.stream().anyMatch(code -> pattern(code).matcher(value.strip()).matches()));
  }

  private static Pattern pattern(String code) {
    return Pattern.compile(
        Arrays.stream(code.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }
}
