package io.restaple.config;

import io.restaple.batch.BadInputException;
import io.restaple.batch.PromptRules;
import io.restaple.batch.PromptRules.Prompt;
import io.restaple.batch.PromptRules.Strategy;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads the channel parameters that are meant for the language model. */
final class PromptOptions {
  private static final List<String> PAGE_CLASSES =
      List.of(
          "cover_page",
          "terms",
          "signature_page",
          "schedule_or_table",
          "start_of_appendix",
          "start_of_exhibit");

  private PromptOptions() {}

  static PromptRules read(Options options) {
    Map<Prompt, String> replaced = new EnumMap<>(Prompt.class);
    for (Prompt prompt : Prompt.values()) {
      fileText(options, "prompt." + prompt.name().toLowerCase(Locale.ROOT))
          .ifPresent(text -> replaced.put(prompt, text));
    }
    return new PromptRules(
        options.text("instructions").orElse(null),
        options.choice("strategy", Strategy.WINDOWS),
        pageClasses(options),
        replaced);
  }

  private static List<String> pageClasses(Options options) {
    List<String> classes =
        options.list("page_classes").stream()
            .map(typed -> typed.toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_"))
            .distinct()
            .toList();
    for (String name : classes) {
      if (!name.matches("[a-z0-9][a-z0-9_]{0,59}")) {
        options.reject("page_classes", "takes names such as signature_page, not '" + name + "'");
      }
    }
    return classes.isEmpty() ? PAGE_CLASSES : classes;
  }

  /** The text of the file that a parameter names. */
  static Optional<String> fileText(Options options, String key) {
    try {
      Optional<String> text = options.path(key).map(TextFile::read);
      if (text.filter(String::isBlank).isPresent()) {
        options.reject(key, "names an empty file");
        return Optional.empty();
      }
      return text;
    } catch (BadInputException e) {
      options.reject(key, "names a file that cannot be read: " + e.getMessage());
      return Optional.empty();
    }
  }
}
