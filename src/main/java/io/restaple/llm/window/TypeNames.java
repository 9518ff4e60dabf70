package io.restaple.llm.window;

import io.restaple.batch.SplitRules;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.detect.text.Lexicon;
import io.restaple.detect.text.Phrase;
import io.restaple.detect.text.Theme;
import io.restaple.detect.text.Tokens;
import io.restaple.llm.Prompts;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The types that a model is offered, and the way from its own names to them. Triggers, folders and
 * fields go by type, so {@code hotel_invoice} has to be an {@code invoice}.
 */
final class TypeNames {
  /** Titles that tell a type only alone: a witness statement is no bank's. */
  private static final Set<String> VAGUE =
      Set.of("statement", "order", "review", "results", "request", "decision", "deed", "estimate");

  private static final Pattern FILLER =
      Pattern.compile("(_(copy|page|pages|scan|document|continued|continuation|\\d+))+$");
  private static final Pattern QUALIFIER = Pattern.compile("_(of|for|to|from|with)_.*");

  private final Lexicon lexicon;
  private final Set<String> known = new LinkedHashSet<>();

  /** The detector's verdicts bring the types of known layouts, and those learned from reviews. */
  TypeNames(SplitRules rules, List<Verdict> local) {
    lexicon = Lexicon.builtIn().with(rules.typeHints(), rules.triggerTypes());
    known.addAll(lexicon.types());
    local.stream().map(verdict -> verdict.type().name()).sorted().forEach(known::add);
  }

  String prompt() {
    List<String> named = known.stream().filter(type -> !type.equals(TypeGuess.UNKNOWN)).toList();
    return Prompts.shipped("window_types").replace("{types}", String.join(", ", named));
  }

  /** The known type that a snake_case name stands for; the name itself if none fits. */
  String nearest(String name) {
    if (known.contains(name)) {
      return name;
    }
    if (name.matches("other|unknown|misc|miscellaneous")) {
      return TypeGuess.UNKNOWN;
    }
    String bare = FILLER.matcher(name).replaceFirst("");
    String head = QUALIFIER.matcher(bare).replaceFirst("");
    return Stream.of(bare, head)
        .flatMap(each -> Stream.of(each, each.replaceFirst("s$", "")))
        .flatMap(each -> endingOf(each, each.equals(head) && !head.equals(bare)).stream())
        .findFirst()
        .filter(type -> !type.equals(TypeGuess.UNKNOWN))
        .orElse(name);
  }

  /** By the longest type name or title that it ends in. */
  private Optional<String> endingOf(String name, boolean qualified) {
    List<String> words = List.of(name.split("_", -1));
    for (int from = 0; from < words.size(); from++) {
      String ending = String.join("_", words.subList(from, words.size()));
      if (known.contains(ending)) {
        return Optional.of(ending);
      }
      List<String> keys = Tokens.keys(ending.replace('_', ' '));
      Optional<String> titled =
          lexicon.phrases().stream()
              .filter(phrase -> phrase.theme() == Theme.TITLE && phrase.keys().equals(keys))
              .map(Phrase::type)
              .findFirst();
      if (titled.isPresent() && !(VAGUE.contains(ending) && (from > 0 || qualified))) {
        return titled;
      }
    }
    return Optional.empty();
  }
}
