package io.restaple.batch;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a channel's documents are told apart, beyond what the detector sees by itself. In barcode
 * values, {@code *} stands for any characters.
 *
 * @param separatorCodes barcode values that mark a separator sheet
 * @param separatorTexts phrases that mark a separator sheet
 * @param stickerCodes barcode values that mark a first page
 * @param blankSeparatorPages this many blank pages in a row are a separator; 0 for never
 * @param pagesPerDocument 0 if documents have no fixed length
 * @param twoSided whether the pages, once in order, are the fronts and backs of sheets
 * @param bookmarks whether a PDF's top-level bookmarks mark first pages
 * @param checksOrder whether to look for pages that are out of order, missing or doubled
 * @param model a detector model to use in place of the shipped one
 */
public record CutRules(
    List<String> separatorCodes,
    List<String> separatorTexts,
    List<String> stickerCodes,
    int blankSeparatorPages,
    BetweenMarks betweenMarks,
    int pagesPerDocument,
    List<KnownLayout> layouts,
    PageOrder pageOrder,
    boolean twoSided,
    boolean bookmarks,
    Enclosures enclosures,
    boolean checksOrder,
    @Nullable Path model) {

  public static final String DEFAULT_CODE = "PATCHT";

  /** What the detector may do in a batch that has separators or stickers. */
  public enum BetweenMarks {
    /** Cut only at marks, but ask for a review where one seems to be missing. */
    CHECK,
    /** Cut only at marks. */
    JOIN,
    /** Cut between marks too. */
    DETECT
  }

  /** What becomes of the papers that come with a letter. */
  public enum Enclosures {
    /** They stay in the letter's file. */
    KEEP,
    /** Each is a document. */
    SEPARATE
  }

  /**
   * A packet that always splits the same way.
   *
   * @param text stands on one of its pages
   * @param parts in order, covering every page from 1
   */
  public record KnownLayout(String name, String text, List<Part> parts) {

    /** One document of the packet; without a type, the detector finds it. */
    public record Part(int firstPage, int lastPage, @Nullable String type) {}

    public int pageCount() {
      return parts.get(parts.size() - 1).lastPage();
    }
  }

  /** For pages whose order a person has settled. */
  public CutRules inGivenOrder() {
    return new CutRules(
        separatorCodes,
        separatorTexts,
        stickerCodes,
        blankSeparatorPages,
        betweenMarks,
        pagesPerDocument,
        layouts,
        PageOrder.AS_SCANNED,
        twoSided,
        bookmarks,
        enclosures,
        false,
        model);
  }

  /** The value of the first sticker on a page. */
  public Optional<String> stickerOn(Page page) {
    return firstMatch(
        page.barcodes().stream().filter(value -> !Patch.isBars(value)).toList(), stickerCodes);
  }

  public boolean hasSeparatorCode(List<String> barcodes) {
    return firstMatch(barcodes, separatorCodes).isPresent();
  }

  /** In how many directions a page has patch bars that the separator codes name. */
  public long separatorBarsOn(Page page) {
    return Arrays.stream(Patch.values())
        .filter(patch -> hasSeparatorCode(patch.codes()))
        .mapToLong(patch -> Collections.frequency(page.barcodes(), patch.value()))
        .sum();
  }

  private static Optional<String> firstMatch(List<String> barcodes, List<String> codes) {
    return barcodes.stream()
        .map(String::strip)
        .filter(value -> codes.stream().anyMatch(code -> pattern(code).matcher(value).matches()))
        .findFirst();
  }

  private static Pattern pattern(String code) {
    return Pattern.compile(
        Arrays.stream(code.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")),
        Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
  }

  /** Whether a barcode can matter on a page that is full of text. */
  public boolean usesStickers() {
    return !stickerCodes.isEmpty();
  }
}
