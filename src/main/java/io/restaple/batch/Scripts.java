package io.restaple.batch;

import java.text.Bidi;
import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What reading has to know of scripts that run from right to left, or have no spaces. */
public final class Scripts {
  /** For a character class: the scripts that put no space between words. */
  public static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}ー";

  private static final Pattern SEAM = Pattern.compile("[" + UNSPACED + "、。「」（）]{2}");
  private static final char FIRST_RIGHT_TO_LEFT = '\u0590';
  private static final Pattern CLUSTER = Pattern.compile("\\X");

  private Scripts() {}

  /** Whether two pieces of one line, or the end of a line and the next, join without a space. */
  public static boolean joinClosely(String before, String after) {
    return !before.isEmpty()
        && !after.isEmpty()
        && SEAM.matcher("" + before.charAt(before.length() - 1) + after.charAt(0)).matches();
  }

  /** Whether the text has any letter of Hebrew, Arabic or the like. */
  public static boolean hasRightToLeft(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (isRightToLeft(text.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Whether most of the words that have letters run from right to left. */
  public static <T> boolean runsLeftwards(List<T> parts, Function<T, String> textOf) {
    int leftwards = 0;
    for (T part : parts) {
      leftwards += hasRightToLeft(textOf.apply(part)) ? 1 : 0;
    }
    return leftwards > 0
        && 2L * leftwards
            >= parts.stream()
                .map(textOf)
                .filter(text -> text.chars().anyMatch(Character::isLetter))
                .count();
  }

  /**
   * Words or cells that stand from left to right, in the order in which they are read. It also
   * turns that order back.
   */
  public static <T> List<T> reordered(List<T> parts, Function<T, String> textOf) {
    for (T part : parts) {
      if (hasRightToLeft(textOf.apply(part))) {
        return reordered(
            parts, textOf.andThen(Scripts::standIn), " ", runsLeftwards(parts, textOf));
      }
    }
    return parts;
  }

  /** The glyphs of a right-to-left word, given from left to right, as its text. */
  public static String spelled(List<String> glyphs) {
    String word = String.join("", reordered(glyphs, glyph -> glyph.substring(0, 1), "", true));
    // Files differ on whether a bracket is named for its shape or for its meaning.
    return word.replaceFirst("^\\)", "(")
        .replaceFirst("^]", "[")
        .replaceFirst("\\((\\p{Punct}*)$", ")$1")
        .replaceFirst("\\[(\\p{Punct}*)$", "]$1");
  }

  /** A word's characters from left to right, as a PDF holds them. */
  public static String asPrinted(String word) {
    return hasRightToLeft(word)
        ? String.join(
            "",
            reordered(
                CLUSTER.matcher(word).results().map(MatchResult::group).toList(),
                cluster -> cluster.substring(0, 1),
                "",
                true))
        : word;
  }

  private static <T> List<T> reordered(
      List<T> parts, Function<T, String> characterOf, String between, boolean leftwards) {
    Bidi bidi =
        new Bidi(
            parts.stream().map(characterOf).collect(Collectors.joining(between)),
            leftwards ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    int step = 1 + between.length();
    byte[] levels = new byte[bidi.getLength()];
    Integer[] places = new Integer[levels.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(i);
      places[i] = i;
    }
    Bidi.reorderVisually(levels, 0, places, 0, levels.length);
    return Stream.of(places).filter(at -> at % step == 0).map(at -> parts.get(at / step)).toList();
  }

  /** One character that behaves as the whole word does. */
  private static String standIn(String word) {
    if (hasRightToLeft(word)) {
      return "\u05D0";
    }
    if (word.chars().anyMatch(Character::isLetter)) {
      return "a";
    }
    return word.chars().anyMatch(Character::isDigit) ? "1" : "!";
  }

  private static boolean isRightToLeft(char c) {
    return c >= FIRST_RIGHT_TO_LEFT
        && (Character.getDirectionality(c) == Character.DIRECTIONALITY_RIGHT_TO_LEFT
            || Character.getDirectionality(c) == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC);
  }
}
