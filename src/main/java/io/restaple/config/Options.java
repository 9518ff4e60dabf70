package io.restaple.config;

import io.restaple.batch.BadInputException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Typed, checked access to flat keys and values: the settings, or one channel's parameters.
 *
 * <p>Asking for a key declares it, with its kind, default and choices, so readers ask for all their
 * keys every time. A bad value is noted and its default returned, which lets one run report every
 * mistake. An empty value counts as unset. Not safe for use from several threads.
 */
public final class Options {

  /**
   * A value as typed.
   *
   * @param origin where it stands, such as {@code channels/scans.yaml:7} or {@code --threshold}
   */
  public record Value(String text, String origin) {}

  private static final String MASK = "***";

  private final Map<String, Value> values;
  private final Path home;
  private final Map<String, String> variables;
  private final Map<String, String> effective = new TreeMap<>();
  private final Map<String, Declaration> declarations = new TreeMap<>();
  private final Set<String> problems = new LinkedHashSet<>();

  /** Relative paths in the values are taken from {@code home}. */
  public Options(Map<String, Value> values, Path home) {
    this(values, home, Map.of());
  }

  /** The same, with the variables of the environment and of {@code .env}. */
  public Options(Map<String, Value> values, Path home, Map<String, String> variables) {
    this.variables = variables;
    this.values = new LinkedHashMap<>(values);
    this.home = home;
  }

  /** Options that all have one origin. */
  public static Options of(Map<String, String> texts, String origin, Path home) {
    Map<String, Value> values = new LinkedHashMap<>();
    texts.forEach((key, text) -> values.put(key, new Value(text, origin)));
    return new Options(values, home);
  }

  public Path home() {
    return home;
  }

  /** A variable that other programs know too, such as {@code HTTPS_PROXY}. */
  public Optional<String> variable(String name) {
    return Optional.ofNullable(variables.get(name)).map(String::strip).filter(t -> !t.isEmpty());
  }

  public Optional<String> text(String key) {
    Optional<String> text =
        Optional.ofNullable(values.get(key)).map(v -> v.text().strip()).filter(t -> !t.isEmpty());
    effective.put(key, text.orElse(""));
    declarations.putIfAbsent(key, new Declaration(ValueKind.TEXT, ""));
    return text;
  }

  public String text(String key, String fallback) {
    return parsed(key, fallback, text -> text);
  }

  /** Like {@link #text(String)}, but masked in {@link #effective()}. */
  public Optional<String> secret(String key) {
    declarations.put(key, new Declaration(ValueKind.SECRET, ""));
    Optional<String> text = text(key);
    text.ifPresent(t -> effective.put(key, MASK));
    return text;
  }

  /** Items between commas or on lines of their own. */
  public List<String> list(String key) {
    declarations.put(key, new Declaration(ValueKind.LIST, ""));
    return text(key).stream()
        .flatMap(text -> Arrays.stream(text.split("[,\n]")))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  public Optional<Path> path(String key) {
    try {
      return text(key).map(text -> home.resolve(text).normalize());
    } catch (InvalidPathException e) {
      reject(key, "is not a path: " + e.getReason());
      return Optional.empty();
    }
  }

  public Path path(String key, String fallback) {
    Path path = path(key).orElseGet(() -> home.resolve(fallback).normalize());
    effective.put(key, text(key, fallback));
    return path;
  }

  public boolean flag(String key, boolean fallback) {
    declarations.put(key, new Declaration(ValueKind.FLAG, String.valueOf(fallback)));
    return read(
        key,
        fallback,
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes", "on", "1" -> true;
              case "false", "no", "off", "0" -> false;
              default -> throw new BadInputException("must be true or false, not '" + text + "'");
            });
  }

  public int integer(String key, int fallback, int min, int max) {
    declarations.put(key, new Declaration(ValueKind.NUMBER, String.valueOf(fallback)));
    return read(
        key,
        fallback,
        text -> {
          double number = number(text, min, max);
          if (number != Math.rint(number)) {
            throw new BadInputException("must be a whole number, not " + text);
          }
          return (int) number;
        });
  }

  public double decimal(String key, double fallback, double min, double max) {
    declarations.put(key, new Declaration(ValueKind.NUMBER, plain(fallback)));
    return read(key, fallback, text -> number(text, min, max));
  }

  /** One of an enum's constants, typed in any case. */
  public <E extends Enum<E>> E choice(String key, E fallback) {
    List<E> all = List.of(fallback.getDeclaringClass().getEnumConstants());
    List<String> names = all.stream().map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    String usual = names.get(all.indexOf(fallback));
    List<String> choices = Stream.concat(Stream.of(usual), names.stream()).distinct().toList();
    declarations.put(key, new Declaration(ValueKind.CHOICE, usual, choices));
    String name =
        read(
            key,
            usual,
            text -> {
              if (!names.contains(text.toLowerCase(Locale.ROOT))) {
                throw new BadInputException("must be one of " + names + ", not '" + text + "'");
              }
              return text.toLowerCase(Locale.ROOT);
            });
    return all.get(names.indexOf(name));
  }

  /** A value of any other kind. The parser throws {@link BadInputException} to refuse it. */
  public <T> T parsed(String key, T fallback, Function<String, T> parser) {
    declarations.put(key, new Declaration(ValueKind.TEXT, fallback.toString()));
    return read(key, fallback, parser);
  }

  private <T> T read(String key, T fallback, Function<String, T> parser) {
    T value = fallback;
    try {
      value = text(key).map(parser).orElse(fallback);
    } catch (BadInputException e) {
      reject(key, String.valueOf(e.getMessage()));
    }
    effective.put(key, value.toString());
    return value;
  }

  /** The NAME parts of all keys of the form {@code prefix.NAME} and {@code prefix.NAME.more}. */
  public List<String> namesUnder(String prefix) {
    return values.keySet().stream()
        .filter(key -> key.startsWith(prefix + "."))
        .map(key -> key.substring(prefix.length() + 1).replaceFirst("\\..*", ""))
        .distinct()
        .toList();
  }

  /** Notes a mistake. The problem continues a sentence that starts with the key. */
  public void reject(String key, String problem) {
    Value value = values.get(key);
    problems.add((value == null ? "" : value.origin() + ": ") + key + " " + problem);
  }

  /** The bad values met so far, each with its origin. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  /** One message for each key that nobody has asked for, with the nearest known key. */
  public List<String> unknownKeys() {
    List<String> messages = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          if (!effective.containsKey(key)) {
            String hint = Spelling.suggest(key, effective.keySet());
            messages.add(value.origin() + ": unknown key '" + key + "'" + hint);
          }
        });
    return messages;
  }

  /** Throws {@link BadInputException} with every bad value and unknown key, one a line. */
  public void check() {
    List<String> all = Stream.concat(problems.stream(), unknownKeys().stream()).toList();
    if (!all.isEmpty()) {
      throw new BadInputException(String.join("\n", all));
    }
  }

  /** Every known key with the value in force; secrets are masked and unset values empty. */
  public Map<String, String> effective() {
    return new TreeMap<>(effective);
  }

  /** Every key that has been asked for. */
  public Map<String, Declaration> declarations() {
    return new TreeMap<>(declarations);
  }

  private static double number(String text, double min, double max) {
    double number;
    try {
      number = new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      String hint = text.contains(",") ? " (write decimals with a point)" : "";
      throw new BadInputException("must be a number, not '" + text + "'" + hint, e);
    }
    if (number < min || number > max) {
      String hint =
          max == 1 && number > 1 && number <= 100
              ? "; did you mean " + new BigDecimal(text).movePointLeft(2) + "?"
              : "";
      throw new BadInputException(
          "must be between " + plain(min) + " and " + plain(max) + ", not " + text + hint);
    }
    return number;
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}
