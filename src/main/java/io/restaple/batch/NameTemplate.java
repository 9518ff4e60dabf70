package io.restaple.batch;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A file name with placeholders, such as {@code {date}_{doc_type}_{doc_index:03d}.pdf}. A slash
 * makes a subfolder. {@code {title|doc_type|'none'}} is the first of these that has a value.
 */
public final class NameTemplate {
  /** The placeholders that need no extraction. Any other names a field. */
  public static final Set<String> BUILT_IN =
      Set.of("date", "doc_type", "doc_index", "channel", "job_id", "source", "subfolder");

  private static final String NAME = "[a-z][a-z0-9_]*";
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "\\{(" + NAME + "(?:\\|" + NAME + ")*)(?:\\|'([^'{}/\\\\]+)')?(?::0?([1-9])?d)?}");

  /** Stands where a value is missing, until the dashes around it have been seen to. */
  private static final String GAP = "\uFFFF";

  private static final String JOINER = "[-–_ ,.+]";

  public static final NameTemplate DEFAULT = parse("{date}_{doc_type}_{doc_index:03d}.pdf");

  private final String text;

  private NameTemplate(String text) {
    this.text = text;
  }

  /**
   * Checks the form of a template.
   *
   * @throws BadInputException if a brace is astray or the name would leave the output folder
   */
  public static NameTemplate parse(String text) {
    String literal = PLACEHOLDER.matcher(text).replaceAll("x");
    if (literal.contains("{") || literal.contains("}")) {
      throw new BadInputException(
          "has a malformed placeholder; write them like {doc_type}, {doc_index:03d} or {title|doc_type|'none'}");
    }
    for (String part : List.of(literal.split("[/\\\\]", -1))) {
      if (part.isBlank() || part.startsWith(".")) {
        throw new BadInputException(
            "must be a name inside the output folder; no part may be empty or start with a dot");
      }
    }
    return new NameTemplate(text.replace('\\', '/'));
  }

  /** The extracted fields that the name uses. */
  public Set<String> fields() {
    Set<String> names = new LinkedHashSet<>();
    PLACEHOLDER.matcher(text).results().forEach(match -> names.addAll(namesOf(match)));
    names.removeAll(BUILT_IN);
    return names;
  }

  /**
   * Replaces each placeholder once; braces in a value stay as they are. One whose values are all
   * empty is left out with the dash or the brackets that set it off, and so is a folder that is
   * left with no name. The last part may come out empty.
   */
  public String fill(UnaryOperator<String> valueOf) {
    String filled =
        PLACEHOLDER
            .matcher(text.replaceFirst("(?i)\\.pdf$", ""))
            .replaceAll(match -> Matcher.quoteReplacement(value(match, valueOf)));
    String gaps = GAP + "(?:" + JOINER + "*" + GAP + ")*";
    return filled
        .replaceAll("\\(" + gaps + "\\)|\\[" + gaps + "]", GAP)
        .replaceAll("(?<![^/])" + JOINER + "*" + gaps + JOINER + "*/", "")
        .replaceAll("(?<![^/])" + gaps + JOINER + "*|" + JOINER + "*" + gaps + "(?![^/])", "")
        .replaceAll("(" + JOINER + "+)" + gaps + JOINER + "+", "$1")
        .replace(GAP, "");
  }

  private static String value(MatchResult placeholder, UnaryOperator<String> valueOf) {
    String value =
        namesOf(placeholder).stream()
            .map(valueOf)
            .filter(each -> !each.isBlank())
            .findFirst()
            .orElse(Objects.requireNonNullElse(placeholder.group(2), GAP));
    int width = placeholder.group(3) == null ? 0 : Integer.parseInt(placeholder.group(3));
    int zeros = value.matches("\\d+") ? Math.max(0, width - value.length()) : 0;
    return "0".repeat(zeros) + value;
  }

  private static List<String> namesOf(MatchResult placeholder) {
    return List.of(placeholder.group(1).split("\\|", -1));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof NameTemplate that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
