package io.restaple.llm;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.restaple.batch.TypeGuess;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a model's JSON: lenient about form, strict about meaning. */
public final class Answers {
  private static final int MOST_FALSE_STARTS = 200;
  private static final ObjectMapper LENIENT =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private Answers() {}

  /**
   * The JSON objects, and lists of objects, in a text with thinking, fences or prose; last first.
   */
  public static List<JsonNode> in(String reply) {
    int thought = reply.lastIndexOf("</think>");
    String said = thought >= 0 ? reply.substring(thought) : reply;
    char[] text = said.strip().startsWith("<think>") ? new char[0] : said.toCharArray();
    List<JsonNode> found = new ArrayList<>();
    int falseStarts = 0;
    int at = 0;
    while (at < text.length && falseStarts < MOST_FALSE_STARTS) {
      int length = 1;
      if (text[at] == '{' || text[at] == '[') {
        try (JsonParser parser = LENIENT.createParser(text, at, text.length - at)) {
          JsonNode node = LENIENT.readTree(parser);
          if (node.isObject() || node.path(0).isObject()) {
            found.add(0, node);
            length = (int) Math.max(1, parser.currentLocation().getCharOffset());
          }
        } catch (IOException e) {
          falseStarts++;
        }
      }
      at += length;
    }
    return found;
  }

  /** The list under a key, or the answer itself if the model left the wrapper out. */
  public static List<JsonNode> items(JsonNode answer, String key) {
    JsonNode list = answer.isArray() ? answer : answer.path(key);
    if (!list.isArray() || list.isEmpty()) {
      throw new BadReply("it has no list of \"" + key + "\"");
    }
    return list.valueStream().toList();
  }

  public static double confidence(JsonNode answer) {
    double confidence = number(answer, "confidence");
    if (confidence < 0 || confidence > 1) {
      throw new BadReply("\"confidence\" is not between 0 and 1");
    }
    return confidence;
  }

  public static int page(JsonNode answer, String key) {
    double page = number(answer, key);
    if (page != Math.rint(page)) {
      throw new BadReply("\"" + key + "\" is not a whole number");
    }
    return (int) page;
  }

  private static double number(JsonNode answer, String key) {
    JsonNode value = answer.path(key);
    if (!value.isNumber() && !value.asText().strip().matches("-?\\d*\\.?\\d+")) {
      throw new BadReply("\"" + key + "\" is missing or not a number");
    }
    return value.isNumber() ? value.doubleValue() : Double.parseDouble(value.asText());
  }

  public static boolean flag(JsonNode answer, String key) {
    return switch (answer.path(key).asText().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes" -> true;
      case "false", "no" -> false;
      default -> throw new BadReply("\"" + key + "\" is missing or not true or false");
    };
  }

  /** One line of at most 300 characters; empty where the model gave nothing. */
  public static Optional<String> text(JsonNode answer, String key) {
    JsonNode value = answer.path(key);
    String raw = value.isNumber() ? plain(value) : value.asText("");
    String line = raw.replaceAll("[\\p{C}\\s]+", " ").strip();
    if (line.matches("(?i)|null|none|n/a")) {
      return Optional.empty();
    }
    int kept = Math.min(300, line.codePointCount(0, line.length()));
    return Optional.of(line.substring(0, line.offsetByCodePoints(0, kept)));
  }

  private static String plain(JsonNode number) {
    return Math.abs(number.decimalValue().scale()) > 50
        ? number.asText()
        : number.decimalValue().toPlainString();
  }

  /** Any text as a snake_case name that is safe in a path. */
  public static String label(String text) {
    String words =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("(?<=[a-z])(?=[A-Z])", "_")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "_")
            .replaceFirst("^_", "");
    String label = words.substring(0, Math.min(60, words.length())).replaceFirst("_$", "");
    return label.isEmpty() ? TypeGuess.UNKNOWN : label;
  }
}
