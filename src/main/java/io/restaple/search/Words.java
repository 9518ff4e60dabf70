package io.restaple.search;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What is looked for.
 *
 * @param asBeginnings whether a term of some length also matches the words that begin with it
 */
public record Words(List<String> terms, boolean asBeginnings) {
  private static final int SHORTEST_BEGINNING = 3;

  /**
   * The readings of a query, to be tried in order: with its numbers in one piece, as typed, and
   * then by its parts as beginnings.
   */
  public static List<Words> readingsOf(String query) {
    List<String> typed = Terms.asTyped(query, false);
    List<String> joined = Terms.asTyped(query, true);
    return Stream.of(
            new Words(joined, false),
            new Words(typed, false),
            new Words(joined, true),
            new Words(typed, true),
            new Words(Terms.apart(query), true))
        .filter(reading -> !reading.terms.isEmpty())
        .distinct()
        .toList();
  }

  boolean isBeginning(String term) {
    return asBeginnings && term.length() >= SHORTEST_BEGINNING;
  }

  /** How many of the terms a text has. */
  int countIn(String text) {
    List<String> there = Terms.of(text);
    return (int)
        terms.stream().filter(term -> there.stream().anyMatch(word -> finds(term, word))).count();
  }

  /**
   * The places of those among some words, in reading order, that have a term or are part of one.
   */
  public int[] placesIn(List<String> words) {
    return Terms.placed(words).stream()
        .filter(placed -> terms.stream().anyMatch(term -> finds(term, placed.term())))
        .flatMapToInt(placed -> IntStream.rangeClosed(placed.first(), placed.last()))
        .distinct()
        .sorted()
        .toArray();
  }

  private boolean finds(String term, String word) {
    return isBeginning(term) ? word.startsWith(term) : word.equals(term);
  }
}
