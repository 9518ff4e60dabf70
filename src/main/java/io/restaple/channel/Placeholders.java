package io.restaple.channel;

import io.restaple.config.Options.Value;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in <code>{{env:NAME}}</code> and <code>{{env:NAME:default}}</code>, once. */
final class Placeholders {
  private static final Pattern ANY = Pattern.compile("\\{\\{(.*?)}}");
  private static final Pattern ENV = Pattern.compile("env:([A-Za-z_][\\w.]*)(?::(.*))?");

  private Placeholders() {}

  /** One that cannot be filled stays as it is, and {@code problems} is told. */
  static Map<String, Value> resolve(
      Map<String, Value> parameters, Map<String, String> variables, Consumer<String> problems) {
    Map<String, Value> resolved = new LinkedHashMap<>();
    parameters.forEach(
        (key, value) -> {
          Consumer<String> here = problem -> problems.accept(value.origin() + ": " + key + problem);
          String text =
              ANY.matcher(value.text())
                  .replaceAll(
                      match -> Matcher.quoteReplacement(fill(match.group(1), variables, here)));
          resolved.put(key, new Value(text, value.origin()));
        });
    return resolved;
  }

  private static String fill(
      String inner, Map<String, String> variables, Consumer<String> problem) {
    Matcher env = ENV.matcher(inner);
    if (!env.matches()) {
      problem.accept(" has a placeholder that is not of the form {{env:NAME}}");
      return "{{" + inner + "}}";
    }
    String value = variables.getOrDefault(env.group(1), "");
    if (value.isEmpty() && env.group(2) == null) {
      problem.accept(" needs " + env.group(1) + ", which is not in the environment or in .env");
      return "{{" + inner + "}}";
    }
    return value.isEmpty() ? env.group(2) : value;
  }
}
