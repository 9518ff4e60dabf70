package io.restaple.config;

import io.restaple.batch.NameTemplate;
import io.restaple.batch.ReadRules;
import io.restaple.batch.ReviewRule;
import io.restaple.batch.SplitRules;
import io.restaple.batch.TypeHint;
import io.restaple.batch.WriteRules;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the split rules from a channel's parameters. Mistakes are noted in the options. */
public final class RuleOptions {
  private RuleOptions() {}

  public static SplitRules read(Options options, OutputSettings defaults) {
    NameTemplate template =
        options.parsed("filename_template", defaults.nameTemplate(), NameTemplate::parse);
    return new SplitRules(
        new ReviewRule(
            options.decimal("confidence_threshold", 0.8, 0, 1),
            options.flag("review", true),
            options.choice("release", ReviewRule.Release.BATCH),
            options.flag("learn", true)),
        typeHints(options),
        typeNames(options, "split_trigger_types"),
        new ReadRules(
            options.secret("pdf_passwords").stream()
                .flatMap(String::lines)
                .map(String::strip)
                .toList(),
            languages(options, ReadRules.LANGUAGES, "")),
        CutOptions.read(options),
        PromptOptions.read(options),
        FieldOptions.read(options, template),
        new WriteRules(
            template,
            options.flag("write_metadata_json", defaults.sidecar()),
            options.flag("remove_blank_pages", false),
            options.flag("rotate_upright", false),
            options.flag("searchable", false)));
  }

  /** Tesseract's codes, parted by commas, spaces or its own plus signs. */
  public static List<String> languages(Options options, String key, String fallback) {
    return Stream.of(options.text(key, fallback).split("[,+\\s]+"))
        .filter(code -> !code.isEmpty())
        .distinct()
        .toList();
  }

  private static List<TypeHint> typeHints(Options options) {
    Set<String> names = typeNames(options, "type_hints");
    for (String described : options.namesUnder("type")) {
      if (isTypeName(described)) {
        names.add(described);
      }
    }
    return names.stream()
        .map(
            name ->
                new TypeHint(
                    name,
                    options.text("type." + name + ".description").orElse(null),
                    options.list("type." + name + ".keywords"),
                    options.text("type." + name + ".identifier").orElse(null)))
        .toList();
  }

  private static Set<String> typeNames(Options options, String key) {
    Set<String> names = new LinkedHashSet<>();
    for (String typed : options.list(key)) {
      String name = typed.toLowerCase(Locale.ROOT).replaceAll("[ -]+", "_");
      if (isTypeName(name)) {
        names.add(name);
      } else {
        options.reject(key, "takes snake_case names such as delivery_note, not '" + typed + "'");
      }
    }
    return names;
  }

  private static boolean isTypeName(String name) {
    return name.matches("[a-z0-9][a-z0-9_]{0,59}");
  }
}
