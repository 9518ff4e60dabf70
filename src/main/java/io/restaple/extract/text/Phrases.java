package io.restaple.extract.text;

import io.restaple.config.Bundled;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A set of phrases, matched as whole words whatever their case, accents, spacing and punctuation.
 * "Invoice No" thus finds "INVOICE-NO." and "Inv oice no:" too.
 */
public final class Phrases {
  private static final Pattern REFERENCE = Pattern.compile("\\{([a-z_.0-9]+)}");
  private static final Map<String, List<String>> LISTS = lists();
  private static final char[] FOLDED = foldingTable();

  /** Where in a text a phrase stands. */
  public record Match(int start, int end) {}

  private final Set<String> phrases = new HashSet<>();
  private final Set<String> beginnings = new HashSet<>();

  public Phrases(Collection<String> typed) {
    for (String phrase : typed) {
      String folded = fold(phrase);
      phrases.add(folded);
      for (int end = 1; end <= folded.length(); end++) {
        beginnings.add(folded.substring(0, end));
      }
    }
  }

  /** The union of lists in {@code phrases.txt}. */
  public static Phrases named(String... names) {
    return new Phrases(List.of(names).stream().flatMap(name -> list(name).stream()).toList());
  }

  /** One list of {@code phrases.txt}, with references to other lists multiplied out. */
  public static List<String> list(String name) {
    List<String> entries = LISTS.get(name);
    if (entries == null) {
      throw new IllegalArgumentException("phrases.txt has no list " + name);
    }
    return entries.stream().flatMap(entry -> expanded(entry).stream()).toList();
  }

  private static List<String> expanded(String entry) {
    Matcher reference = REFERENCE.matcher(entry);
    if (!reference.find()) {
      return List.of(entry);
    }
    String before = entry.substring(0, reference.start());
    String after = entry.substring(reference.end());
    return list(reference.group(1)).stream()
        .flatMap(word -> expanded(before + word + after).stream())
        .toList();
  }

  /** The longest phrase at each place, left to right and without overlaps. */
  public List<Match> in(String text) {
    List<Match> matches = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int end = isBoundary(text, at) && fold(text.charAt(at)) != 0 ? longestAt(text, at) : -1;
      if (end > at) {
        matches.add(new Match(at, end));
      }
      at = Math.max(at + 1, end);
    }
    return matches;
  }

  /** The phrase that the text begins with. */
  public Optional<Match> opening(String text) {
    int end = longestAt(text, 0);
    return end < 0 ? Optional.empty() : Optional.of(new Match(0, end));
  }

  public boolean isAll(String text) {
    return phrases.contains(fold(text));
  }

  private int longestAt(String text, int start) {
    StringBuilder folded = new StringBuilder();
    int longest = -1;
    for (int i = start; i < text.length(); i++) {
      char c = fold(text.charAt(i));
      if (c != 0) {
        String soFar = folded.append(c).toString();
        if (!beginnings.contains(soFar)) {
          break;
        }
        longest = isBoundary(text, i + 1) && phrases.contains(soFar) ? i + 1 : longest;
      }
    }
    return longest;
  }

  private static boolean isBoundary(String text, int at) {
    return at == 0
        || at == text.length()
        || !Character.isLetter(text.charAt(at - 1))
        || !Character.isLetter(text.charAt(at));
  }

  /** Lower-case letters without accents, digits and the number sign; nothing else. */
  public static String fold(String text) {
    StringBuilder folded = new StringBuilder();
    text.chars().map(c -> fold((char) c)).filter(c -> c != 0).forEach(folded::appendCodePoint);
    return folded.toString();
  }

  static char fold(char c) {
    if (c < FOLDED.length) {
      return FOLDED[c];
    }
    return Character.isLetterOrDigit(c) ? Character.toLowerCase(c) : 0;
  }

  private static char[] foldingTable() {
    char[] table = new char[0x250];
    for (char c = 0; c < table.length; c++) {
      char base = Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFD).charAt(0);
      table[c] = Character.isLetterOrDigit(base) || c == '#' ? Character.toLowerCase(base) : 0;
    }
    table['°'] = 'o';
    // OCR takes a capital I for an l, and back.
    table['l'] = 'i';
    table['L'] = 'i';
    return table;
  }

  private static Map<String, List<String>> lists() {
    Map<String, List<String>> lists = new HashMap<>();
    List<String> open = new ArrayList<>();
    for (String line : Bundled.text(Phrases.class, "phrases.txt").lines().toList()) {
      if (line.startsWith("[")) {
        open = new ArrayList<>();
        lists.put(line.substring(1, line.indexOf(']')), open);
      } else if (!line.isBlank() && !line.startsWith("//")) {
        open.addAll(List.of(line.strip().split(", ?", -1)));
      }
    }
    return lists;
  }
}
