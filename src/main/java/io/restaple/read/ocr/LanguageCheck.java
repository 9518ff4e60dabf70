package io.restaple.read.ocr;

import io.restaple.batch.Page;
import io.restaple.batch.PageRuns;
import io.restaple.batch.ReadRules;
import io.restaple.batch.Word;
import io.restaple.config.Bundled;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Notices scanned pages in a language that OCR was not set to read. Safe for several threads. */
public final class LanguageCheck {
  private static final int TELLING_WORDS = 4;
  private static final Pattern WORD = Pattern.compile("\\p{L}+");

  /** Print in another script comes out as many words, most of them guesses. */
  private static final int ENOUGH_WORDS = 8;

  private static final float GUESS = 0.5f;
  private static final double MOSTLY = 0.6;

  private record Language(String code, String name, Set<String> words) {}

  /** Loaded with the first scan. */
  private static final class Known {
    static final List<Language> ALL =
        Bundled.text(LanguageCheck.class, "languages.txt")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> List.of(line.split(" ", -1)))
            .map(
                words ->
                    new Language(
                        words.get(0), words.get(1), Set.copyOf(words.subList(2, words.size()))))
            .toList();
  }

  private final List<String> codes;
  private final Map<Language, SortedSet<Integer>> foreign =
      new TreeMap<>(Comparator.comparing(Language::name));
  private final SortedSet<Integer> illegible = new TreeSet<>();

  public LanguageCheck(Languages languages) {
    this.codes = languages.codes();
  }

  public synchronized void see(Page page) {
    if (page.reading() == Page.Reading.TEXT_LAYER) {
      return;
    }
    Set<String> words =
        WORD.matcher(
                Normalizer.normalize(page.text(), Normalizer.Form.NFD)
                    .replaceAll("\\p{M}", "")
                    .toLowerCase(Locale.ROOT))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    ToLongFunction<Language> telling =
        language -> language.words.stream().filter(words::contains).count();
    Language likeliest = Collections.max(Known.ALL, Comparator.comparingLong(telling));
    if (isIllegible(page)) {
      illegible.add(page.number());
    } else if (telling.applyAsLong(likeliest) >= TELLING_WORDS
        && codes.stream().noneMatch(code -> code.startsWith(likeliest.code))) {
      foreign.computeIfAbsent(likeliest, any -> new TreeSet<>()).add(page.number());
    }
  }

  private static boolean isIllegible(Page page) {
    List<Word> words =
        page.lines().stream()
            .flatMap(line -> line.words().stream())
            .filter(word -> word.text().chars().anyMatch(Character::isLetter))
            .toList();
    return words.size() >= ENOUGH_WORDS
        && words.stream().filter(word -> word.confidence() < GUESS).count()
            >= MOSTLY * words.size();
  }

  /** A sentence for each such language, and one for the pages that could be in any script. */
  public synchronized List<String> warnings() {
    String set = String.join("+", codes);
    List<String> warnings = new ArrayList<>();
    foreign.forEach(
        (language, pages) ->
            warnings.add(
                "%s on %s was read with %s, which may drop accents from names; set %s to %s+%s"
                    .formatted(
                        language.name,
                        named(pages),
                        set,
                        ReadRules.LANGUAGES,
                        language.code,
                        set)));
    if (!illegible.isEmpty()) {
      warnings.add(
          "%s could hardly be read with %s; if that is print in another script, add its language to %s"
              .formatted(named(illegible), set, ReadRules.LANGUAGES));
    }
    return warnings;
  }

  private static String named(SortedSet<Integer> pages) {
    return (pages.size() == 1 ? "page " : "pages ") + PageRuns.of(List.copyOf(pages));
  }
}
