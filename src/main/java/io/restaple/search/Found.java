package io.restaple.search;

import java.util.List;
import java.util.stream.IntStream;

/**
 * A passage that was found, and its document.
 *
 * @param snippet the part of it to show
 * @param marked the words in that which were looked for
 * @param by {@code WORDS} or {@code MEANING}
 */
public record Found(
    Entry document, Passage passage, String snippet, List<String> marked, Search.By by) {
  private static final int WORDS_BEFORE = 8;
  private static final int WORDS_SHOWN = 30;

  /** The passage that has most of the words, one on a page before the names and fields. */
  static Found byWords(Entry document, Words words) {
    Passage best = document.passages().get(0);
    int most = 0;
    for (Passage passage : document.passages()) {
      int count = words.countIn(passage.text());
      if (count > most) {
        best = passage;
        most = count;
      }
      if (most == words.terms().size()) {
        break;
      }
    }
    List<String> all = wordsOf(best);
    int[] hits = words.placesIn(all);
    int start = 0;
    int shown = 0;
    for (int i = 0; i < hits.length && shown < most; i++) {
      int count =
          words.countIn(
              String.join(
                  " ",
                  all.subList(
                      hits[i], Math.min(all.size(), hits[i] + WORDS_SHOWN - WORDS_BEFORE))));
      start = count > shown ? Math.max(0, hits[i] - WORDS_BEFORE) : start;
      shown = Math.max(shown, count);
    }
    int from = start;
    List<String> marked =
        IntStream.of(hits)
            .filter(i -> i >= from && i < from + WORDS_SHOWN)
            .mapToObj(all::get)
            .distinct()
            .toList();
    return new Found(document, best, snippet(all, start), marked, Search.By.WORDS);
  }

  static Found of(Entry document, int passage, Search.By by) {
    Passage found = document.passages().get(passage);
    return new Found(document, found, snippet(wordsOf(found), 0), List.of(), by);
  }

  private static List<String> wordsOf(Passage passage) {
    return Terms.words(passage.text());
  }

  private static String snippet(List<String> words, int start) {
    int end = Math.min(words.size(), start + WORDS_SHOWN);
    return (start > 0 ? "… " : "")
        + String.join(" ", words.subList(start, end))
        + (end < words.size() ? " …" : "");
  }
}
