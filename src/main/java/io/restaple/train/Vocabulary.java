package io.restaple.train;

import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Word;
import io.restaple.detect.cue.PageTerms;
import io.restaple.detect.text.Lexicon;
import io.restaple.detect.text.PageText;
import io.restaple.detect.text.Tokens;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Decides which terms a model may hold. A term must occur in several families. Its word, if it has
 * one, must be in a word list or be printed in small letters by several families, which keeps out
 * the names of people, firms and places.
 */
final class Vocabulary {
  private static final int FAMILIES = 4;
  private static final int FAMILIES_IN_SMALL_LETTERS = 3;
  private static final Pattern SMALL = Pattern.compile("\\p{Ll}{2,}[,.;:]?");

  private final Map<String, Set<String>> familiesOfTerm = new HashMap<>();
  private final Map<String, Set<String>> familiesInSmallLetters = new HashMap<>();

  void add(Page page, String family) {
    for (String term : PageTerms.on(new PageText(page, Lexicon.builtIn()))) {
      familiesOfTerm.computeIfAbsent(term, same -> new HashSet<>()).add(family);
    }
    for (Line line : page.lines()) {
      for (Word word : line.words()) {
        if (word.confidence() > 0.85f && SMALL.matcher(word.text()).matches()) {
          for (String key : Tokens.keys(word.text())) {
            familiesInSmallLetters.computeIfAbsent(key, same -> new HashSet<>()).add(family);
          }
        }
      }
    }
  }

  /** The terms that these families share, in order. */
  List<String> of(Set<String> families) {
    Set<String> listed =
        Lexicon.builtIn().phrases().stream()
            .flatMap(phrase -> phrase.keys().stream())
            .collect(Collectors.toSet());
    return familiesOfTerm.keySet().stream()
        .filter(term -> count(familiesOfTerm, term, families) >= FAMILIES)
        .filter(
            term -> {
              String word = PageTerms.wordOf(term);
              return word.isEmpty()
                  || listed.contains(word)
                  || count(familiesInSmallLetters, word, families) >= FAMILIES_IN_SMALL_LETTERS;
            })
        .sorted()
        .toList();
  }

  private static long count(Map<String, Set<String>> seen, String key, Set<String> families) {
    return seen.getOrDefault(key, Set.of()).stream().filter(families::contains).count();
  }
}
