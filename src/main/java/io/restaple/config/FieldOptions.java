package io.restaple.config;

import io.restaple.batch.FieldRules;
import io.restaple.batch.FieldRules.Custom;
import io.restaple.batch.FieldRules.Export;
import io.restaple.batch.FieldRules.Kind;
import io.restaple.batch.NameTemplate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the channel parameters that ask for data from the documents. */
final class FieldOptions {
  private static final String ALL = "all";

  private FieldOptions() {}

  static FieldRules read(Options options, NameTemplate template) {
    List<Custom> custom = customFields(options);
    List<String> listed = lowerCase(options.list("fields"));
    Set<String> required = new LinkedHashSet<>(lowerCase(options.list("required_fields")));
    List<String> requiredNames =
        required.stream().map(name -> name.substring(name.indexOf('.') + 1)).toList();
    Set<Export> exports = exports(options);
    Map<String, String> ownSchemas = SchemaOptions.own(options);

    Set<String> known = new LinkedHashSet<>(FieldRules.TRADE_FIELDS);
    known.addAll(FieldRules.STATEMENT_FIELDS);
    known.addAll(FieldRules.NAME_FIELDS);
    known.addAll(FieldRules.PAYMENT_FIELDS);
    Set<String> wanted = new LinkedHashSet<>(listed.contains(ALL) ? known : List.of());
    listed.stream().filter(name -> !name.equals(ALL)).forEach(wanted::add);

    wanted.addAll(requiredNames);
    custom.forEach(field -> wanted.add(field.name()));
    wanted.addAll(SchemaOptions.fieldsOf(ownSchemas));

    boolean everyLine =
        !custom.isEmpty()
            || Stream.concat(
                    wanted.stream(),
                    template.fields().stream()
                        .filter(name -> !FieldRules.NAME_FIELDS.contains(name)))
                .anyMatch(name -> !FieldRules.MARK_FIELDS.contains(name));
    wanted.addAll(template.fields());
    boolean useModel = options.flag("fields_by_model", true);
    Map<String, String> schemas =
        useModel && !(wanted.isEmpty() && exports.isEmpty())
            ? SchemaOptions.withShipped(ownSchemas)
            : Map.of();
    known.addAll(FieldRules.MARK_FIELDS);
    custom.forEach(field -> known.add(field.name()));
    known.addAll(SchemaOptions.fieldsOf(schemas));
    requireKnown(options, "required_fields", requiredNames, known, Set.of());
    requireKnown(options, "fields", listed, known, Set.of(ALL));
    requireKnown(options, "filename_template", template.fields(), known, NameTemplate.BUILT_IN);
    return new FieldRules(
        wanted,
        required,
        custom,
        locale(options),
        schemas,
        exports,
        options.flag("review_warnings", false),
        options.flag("chunk_embeddings", false),
        options.choice("index", FieldRules.Indexing.READ),
        everyLine);
  }

  private static void requireKnown(
      Options options, String key, Iterable<String> names, Set<String> fields, Set<String> others) {
    Set<String> known = new LinkedHashSet<>(fields);
    known.addAll(others);
    for (String name : names) {
      if (!known.contains(name)) {
        options.reject(
            key, "names the unknown field '" + name + "'" + Spelling.suggest(name, known));
      }
    }
  }

  private static List<Custom> customFields(Options options) {
    List<Custom> fields = new ArrayList<>();
    for (String name : options.namesUnder("field")) {
      String prefix = "field." + name;
      List<String> labels = options.list(prefix + ".label");
      String pattern = options.text(prefix + ".pattern").orElse(null);
      Kind kind = options.choice(prefix + ".kind", Kind.TEXT);
      String key = prefix + (pattern != null ? ".pattern" : labels.isEmpty() ? ".kind" : ".label");
      String mistake = SchemaOptions.nameMistake(name);
      if (mistake != null) {
        options.reject(key, mistake);
      } else if (labels.isEmpty() && pattern == null) {
        options.reject(key, "needs " + prefix + ".label or " + prefix + ".pattern beside it");
      } else if (pattern == null || compiles(options, key, pattern)) {
        fields.add(new Custom(name, labels, pattern, kind));
      }
    }
    return fields;
  }

  private static boolean compiles(Options options, String key, String pattern) {
    try {
      return !Pattern.compile(pattern).pattern().isEmpty();
    } catch (PatternSyntaxException e) {
      options.reject(key, "is not a regular expression: " + e.getDescription());
      return false;
    }
  }

  private static Set<Export> exports(Options options) {
    List<String> names = lowerCase(Arrays.stream(Export.values()).map(Export::name).toList());
    Set<Export> exports = EnumSet.noneOf(Export.class);
    for (String typed : lowerCase(options.list("exports"))) {
      if (typed.equals(ALL)) {
        exports.addAll(EnumSet.allOf(Export.class));
      } else if (names.contains(typed)) {
        exports.add(Export.valueOf(typed.toUpperCase(Locale.ROOT)));
      } else {
        options.reject("exports", "takes " + names + " or all, not '" + typed + "'");
      }
    }
    return exports;
  }

  private static @Nullable String locale(Options options) {
    String typed = options.text("locale").orElse(null);
    if (typed == null) {
      return null;
    }
    Locale locale = Locale.forLanguageTag(typed.replaceFirst("\\..*", "").replace('_', '-'));
    if (!List.of(Locale.getISOLanguages()).contains(locale.getLanguage())
        || !List.of(Locale.getISOCountries()).contains(locale.getCountry())) {
      options.reject(
          "locale", "takes a language and a country such as en-GB or en-US, not '" + typed + "'");
      return null;
    }
    return locale.toLanguageTag();
  }

  private static List<String> lowerCase(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }
}
