package io.restaple.search;

import io.restaple.batch.Scripts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The words of a text as the index holds them: {@linkplain Folding folded} letters and digits. Both
 * databases get only these, so they agree on what a word is, and no query can be syntax.
 */
final class Terms {
  /** Raise this when a text would give other terms, so that the index is renewed. */
  static final int EDITION = 1;

  private static final int LONGEST = 40;
  private static final int MOST_IN_A_QUERY = 32;

  /** An IBAN has up to nine groups. A longer row of numbers is part of a table. */
  private static final int MOST_GROUPS = 12;

  private static final int SHORTEST_GROUPED = 6;
  private static final String UNSPACED = "[\\p{L}&&[" + Scripts.UNSPACED + "]]";
  private static final Pattern UNSPACED_LETTER = Pattern.compile(UNSPACED + "\\p{M}{0,4}");
  private static final Pattern PART =
      Pattern.compile(
          "(?:"
              + UNSPACED
              + "["
              + UNSPACED
              + "\\p{M}]*)|[\\p{L}\\p{N}&&[^"
              + Scripts.UNSPACED
              + "]][\\p{L}\\p{N}\\p{M}&&[^"
              + Scripts.UNSPACED
              + "]]*");
  private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}]+");

  /** One group of a number that is written with spaces, after which a sentence may end. */
  private static final Pattern GROUP =
      Pattern.compile("(?:\\p{L}+[.:]+)?[+(]*\\p{Alpha}{0,4}\\d[\\p{Alnum}()/-]*[.,;]?|[/–-]");

  /** The bank's letters in an IBAN such as GB29 NWBK 6016. */
  private static final Pattern IBAN_START = Pattern.compile("\\p{Alpha}{2}\\d\\d");

  /** A term, and the first and the last of the words that it was made from. */
  record Placed(String term, int first, int last) {}

  private Terms() {}

  static List<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).toList();
  }

  static List<String> of(String text) {
    return placed(words(text)).stream().map(Placed::term).toList();
  }

  /**
   * A word such as INV-1001 gives its parts, and then all of them in one. So does a number in
   * groups; as a neighbour may have been taken for a group, so do its starts and its ends. A script
   * without spaces gives each letter and each pair.
   */
  static List<Placed> placed(List<String> words) {
    List<Placed> terms = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      if (isPlain(words.get(i))) {
        terms.add(new Placed(finished(Folding.of(words.get(i))), i, i));
        continue;
      }
      List<String> runs = runs(words.get(i));
      int at = i;
      Stream.of(
              runs.stream().flatMap(run -> letters(run).stream()),
              runs.stream().flatMap(run -> pairs(run).stream()),
              joined(runs).stream())
          .flatMap(some -> some)
          .forEach(term -> terms.add(new Placed(finished(term), at, at)));
      // A line may break anywhere in such a script.
      if (i > 0 && Scripts.joinClosely(words.get(i - 1), words.get(i))) {
        List<String> before = parts(words.get(i - 1));
        List<String> after = parts(words.get(i));
        if (!before.isEmpty() && !after.isEmpty()) {
          terms.add(new Placed(before.get(before.size() - 1) + after.get(0), i - 1, i));
        }
      }
    }
    int last;
    for (int first = 0; first < words.size(); first = last + 1) {
      last = groupsEnd(words, first);
      for (int i = first; i < last && last - first < MOST_GROUPS; i++) {
        grouped(words, i, last).ifPresent(terms::add);
        if (i > first) {
          grouped(words, first, i).ifPresent(terms::add);
        }
      }
    }
    return terms;
  }

  /** Each word of a query in one piece, and if asked each number in groups too. */
  static List<String> asTyped(String query, boolean joinGroups) {
    List<String> words = words(query);
    List<String> terms = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      int last = joinGroups ? groupsEnd(words, i) : i;
      Optional<Placed> number = last > i ? grouped(words, i, last) : Optional.empty();
      List<String> runs = runs(words.get(i));
      terms.addAll(
          number
              .map(Placed::term)
              .or(() -> joined(runs).map(Terms::finished))
              .map(List::of)
              .orElseGet(() -> asked(runs)));
      i = number.map(Placed::last).orElse(i);
    }
    return few(terms);
  }

  /** The parts of a query's words, each by itself. */
  static List<String> apart(String query) {
    return few(words(query).stream().flatMap(word -> asked(runs(word)).stream()).toList());
  }

  static List<String> few(List<String> terms) {
    return terms.stream().distinct().limit(MOST_IN_A_QUERY).toList();
  }

  /** The runs of letters and digits, in order. In a script without spaces each letter is one. */
  static List<String> parts(String text) {
    return words(text).stream()
        .flatMap(word -> runs(word).stream())
        .flatMap(run -> letters(run).stream())
        .map(Terms::finished)
        .toList();
  }

  /** Pairs hold the letters of a script without spaces to their order. */
  private static List<String> asked(List<String> runs) {
    return runs.stream()
        .flatMap(run -> (pairs(run).isEmpty() ? List.of(run) : pairs(run)).stream())
        .map(Terms::finished)
        .toList();
  }

  /** Most words are letters from A to Z alone, and each hit's text is cut into terms again. */
  private static boolean isPlain(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) > 127 || !Character.isLetter(word.charAt(i))) {
        return false;
      }
    }
    return !word.isEmpty();
  }

  private static List<String> runs(String word) {
    return PART.matcher(Folding.of(word)).results().map(MatchResult::group).toList();
  }

  private static boolean isUnspaced(String run) {
    return run.charAt(0) > 127 && UNSPACED_LETTER.matcher(run).lookingAt();
  }

  private static List<String> letters(String run) {
    return isUnspaced(run)
        ? UNSPACED_LETTER.matcher(run).results().map(MatchResult::group).toList()
        : List.of(run);
  }

  private static List<String> pairs(String run) {
    List<String> letters = letters(run);
    return IntStream.range(1, letters.size())
        .mapToObj(i -> letters.get(i - 1) + letters.get(i))
        .toList();
  }

  private static Optional<String> joined(List<String> runs) {
    return runs.size() < 2 || runs.stream().anyMatch(Terms::isUnspaced)
        ? Optional.empty()
        : Optional.of(String.join("", runs));
  }

  /** The last word of the number that begins at a word; that word itself if none does. */
  private static int groupsEnd(List<String> words, int first) {
    int last = first;
    while (last + 1 < words.size()
        && isGroup(words, last)
        && isGroup(words, last + 1)
        && !words.get(last).matches(".*[.,;]")) {
      last++;
    }
    return last;
  }

  private static boolean isGroup(List<String> words, int at) {
    return (!isPlain(words.get(at)) && GROUP.matcher(words.get(at)).matches())
        || (at > 0
            && words.get(at).length() == 4
            && IBAN_START.matcher(words.get(at - 1)).matches());
  }

  private static Optional<Placed> grouped(List<String> words, int first, int last) {
    String all =
        words.subList(first, last + 1).stream()
            .map(word -> word.replaceFirst("^\\p{L}+[.:]+", ""))
            .flatMap(word -> runs(word).stream())
            .collect(Collectors.joining());
    return all.length() < SHORTEST_GROUPED || all.length() > LONGEST
        ? Optional.empty()
        : Optional.of(new Placed(all, first, last));
  }

  private static String finished(String term) {
    return Folding.umlauts(
        term.codePointCount(0, term.length()) > LONGEST
            ? term.substring(0, term.offsetByCodePoints(0, LONGEST))
            : term);
  }
}
