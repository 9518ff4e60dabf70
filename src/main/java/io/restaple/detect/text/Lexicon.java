package io.restaple.detect.text;

import io.restaple.batch.TypeHint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The word lists of all languages, indexed so that a line is searched in one pass. */
public final class Lexicon {
  public static final List<String> LANGUAGES = List.of("en", "de", "fr", "es", "it", "nl", "pt");
  private static final int SHORTEST_ENDING = 7;
  private static final int SHORTEST_STEM = 4;
  private static final Lexicon BUILT_IN = new Lexicon(readPhrases());

  private final List<Phrase> phrases;
  private final List<String> types;
  private final Map<String, List<Phrase>> byFirstKey = new HashMap<>();

  /** German and Dutch titles, which may end a compound: Warenrechnung, huurovereenkomst. */
  private final List<Phrase> endings;

  private Lexicon(List<Phrase> phrases) {
    this.phrases = List.copyOf(phrases);
    this.types = phrases.stream().map(Phrase::type).filter(t -> !t.isEmpty()).distinct().toList();
    endings =
        phrases.stream()
            .filter(p -> p.theme() == Theme.TITLE && List.of("de", "nl").contains(p.language()))
            .filter(p -> p.keys().size() == 1 && p.keys().get(0).length() >= SHORTEST_ENDING)
            .sorted(Comparator.comparingInt(p -> -p.keys().get(0).length()))
            .toList();
    for (Phrase phrase : phrases) {
      if (!phrase.keys().isEmpty()) {
        byFirstKey.computeIfAbsent(phrase.keys().get(0), key -> new ArrayList<>()).add(phrase);
      }
    }
  }

  public static Lexicon builtIn() {
    return BUILT_IN;
  }

  /** Adds a channel's types: the name of each is its title. */
  public Lexicon with(List<TypeHint> hints, Set<String> triggers) {
    if (hints.isEmpty() && types.containsAll(triggers)) {
      return this;
    }
    List<Phrase> all = new ArrayList<>(phrases);
    for (TypeHint hint : hints) {
      String type = hint.name();
      all.add(Phrase.of(Theme.TITLE, type, Phrase.CHANNEL, type.replace('_', ' ')));
      for (String keyword : hint.keywords()) {
        all.add(Phrase.of(Theme.WORD, type, Phrase.CHANNEL, keyword));
      }
      if (hint.identifier() != null) {
        String label = hint.identifier().replace('_', ' ');
        all.add(Phrase.of(Theme.IDENTIFIER, type, Phrase.CHANNEL, withoutNumberWord(label)));
      }
    }
    for (String type : triggers.stream().filter(each -> !types.contains(each)).sorted().toList()) {
      all.add(Phrase.of(Theme.TITLE, type, Phrase.CHANNEL, type.replace('_', ' ')));
    }
    return new Lexicon(all);
  }

  /** "Claim number" is to find "Claim No." and "Claim #" too. */
  private String withoutNumberWord(String label) {
    int space = label.strip().lastIndexOf(' ');
    List<String> last = Tokens.keys(label.strip().substring(space + 1));
    boolean isNumberWord =
        phrases.stream().anyMatch(p -> p.theme() == Theme.NUMBER && p.keys().equals(last));
    return space > 0 && isNumberWord ? label.strip().substring(0, space) : label;
  }

  /** Every document type that has a phrase. */
  public List<String> types() {
    return types;
  }

  public List<Phrase> phrases() {
    return phrases;
  }

  /** Every occurrence of every phrase, overlapping ones included, from left to right. */
  List<Hit> find(List<Token> tokens) {
    List<Hit> hits = new ArrayList<>();
    for (int start = 0; start < tokens.size(); start++) {
      List<Phrase> candidates = byFirstKey.get(tokens.get(start).key());
      if (candidates == null && tokens.size() <= 5) {
        addCompound(tokens.get(start).key(), start, hits);
      }
      for (int i = 0; candidates != null && i < candidates.size(); i++) {
        Phrase phrase = candidates.get(i);
        if (standsAt(phrase.keys(), tokens, start)) {
          hits.add(new Hit(phrase, start, start + phrase.keys().size()));
        }
      }
    }
    return hits;
  }

  private void addCompound(String key, int index, List<Hit> hits) {
    for (int i = 0; key.length() >= SHORTEST_STEM + SHORTEST_ENDING && i < endings.size(); i++) {
      String ending = endings.get(i).keys().get(0);
      if (key.length() >= SHORTEST_STEM + ending.length() && key.endsWith(ending)) {
        hits.add(new Hit(endings.get(i), index, index + 1));
        return;
      }
    }
  }

  private static boolean standsAt(List<String> keys, List<Token> tokens, int start) {
    if (start + keys.size() > tokens.size()) {
      return false;
    }
    for (int i = 1; i < keys.size(); i++) {
      if (!keys.get(i).equals(tokens.get(start + i).key())) {
        return false;
      }
    }
    return true;
  }

  private static List<Phrase> readPhrases() {
    List<Phrase> phrases = new ArrayList<>();
    for (String language : LANGUAGES) {
      WordLists.read(Lexicon.class, language + ".txt")
          .forEach(
              (name, texts) -> {
                String[] parts = name.split("\\.", 2);
                Theme theme = Theme.valueOf(parts[0].toUpperCase(Locale.ROOT));
                String type = parts.length > 1 ? parts[1] : "";
                texts.forEach(text -> phrases.add(Phrase.of(theme, type, language, text)));
              });
    }
    return phrases;
  }
}
