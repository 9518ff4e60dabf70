package io.restaple.config;

import io.restaple.batch.BadInputException;
import io.restaple.batch.CutRules;
import io.restaple.batch.CutRules.BetweenMarks;
import io.restaple.batch.CutRules.KnownLayout;
import io.restaple.batch.CutRules.KnownLayout.Part;
import io.restaple.batch.PageOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the channel parameters that say where documents start. */
final class CutOptions {
  private static final Pattern PART =
      Pattern.compile("(\\d{1,6})(?:\\s*[-–]\\s*(\\d{1,6}))?(?:[\\s:=]+([a-z][a-z0-9_ ]{0,59}))?");

  private static final List<String> USUAL_SEPARATORS =
      List.of(CutRules.DEFAULT_CODE, "PATCH2", "PATCH3");

  private CutOptions() {}

  static CutRules read(Options options) {
    boolean countGiven = options.text("blank_separator_pages").isPresent();
    int blanks = options.integer("blank_separator_pages", 1, 1, 10);
    Path model = options.path("detector_model").orElse(null);
    if (model != null && !Files.isRegularFile(model)) {
      options.reject("detector_model", "names no file: " + model);
    }
    boolean sheets = options.flag("separator_sheets", true);
    List<String> separatorCodes = options.list("separator_codes");
    List<String> texts = options.list("separator_text");
    if (texts.stream()
        .anyMatch(text -> text.chars().filter(Character::isLetterOrDigit).count() < 3)) {
      options.reject("separator_text", "takes phrases of three letters or more, between commas");
    }
    List<String> stickerCodes = options.list("sticker_codes");
    // Naming codes is enough to turn them on.
    boolean stickers = options.flag("stickers", !stickerCodes.isEmpty());
    return new CutRules(
        sheets ? codes(separatorCodes, USUAL_SEPARATORS) : List.of(),
        sheets ? texts : List.of(),
        stickers ? codes(stickerCodes, List.of(CutRules.DEFAULT_CODE)) : List.of(),
        options.flag("blank_separators", countGiven) ? blanks : 0,
        options.choice("between_marks", BetweenMarks.CHECK),
        options.integer("pages_per_document", 0, 0, 100_000),
        layouts(options),
        options.choice("page_order", PageOrder.AS_SCANNED),
        options.flag("two_sided", false),
        options.flag("bookmarks", false),
        options.choice("enclosures", CutRules.Enclosures.KEEP),
        options.flag("check_page_order", true),
        model);
  }

  private static List<String> codes(List<String> named, List<String> usual) {
    return named.isEmpty() ? usual : named;
  }

  private static List<KnownLayout> layouts(Options options) {
    List<KnownLayout> layouts = new ArrayList<>();
    for (String name : options.namesUnder("layout")) {
      String textKey = "layout." + name + ".text";
      String pagesKey = "layout." + name + ".pages";
      String text = options.text(textKey, "");
      List<Part> parts = options.parsed(pagesKey, List.of(), CutOptions::parts);
      if (text.chars().noneMatch(Character::isLetterOrDigit)) {
        options.reject(pagesKey, "needs " + textKey + ": some words that stand in the packet");
      } else if (options.text(pagesKey).isEmpty()) {
        options.reject(textKey, "needs " + pagesKey + ", such as 1-2, 3-5, 6-12");
      } else if (!parts.isEmpty()) {
        layouts.add(new KnownLayout(name, text, parts));
      }
    }
    return layouts;
  }

  private static List<Part> parts(String text) {
    List<Part> parts = new ArrayList<>();
    int next = 1;
    for (String typed :
        text.toLowerCase(Locale.ROOT)
            .lines()
            .flatMap(Pattern.compile("[,;]")::splitAsStream)
            .toList()) {
      Matcher part = PART.matcher(typed.strip());
      if (!part.matches()) {
        throw new BadInputException(
            "takes ranges such as 1-2, 3-5 invoice, 6, not '" + typed.strip() + "'");
      }
      int first = Integer.parseInt(part.group(1));
      int last = part.group(2) == null ? first : Integer.parseInt(part.group(2));
      if (first != next || last < first) {
        throw new BadInputException(
            "must cover each page once and in order: expected a range from page %d, not '%s'"
                .formatted(next, typed.strip()));
      }
      parts.add(
          new Part(first, last, part.group(3) == null ? null : part.group(3).replace(' ', '_')));
      next = last + 1;
    }
    if (parts.isEmpty()) {
      throw new BadInputException("takes ranges such as 1-2, 3-5, 6-12");
    }
    return parts;
  }
}
