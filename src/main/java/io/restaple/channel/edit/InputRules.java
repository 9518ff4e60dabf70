package io.restaple.channel.edit;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.BadInputException;
import io.restaple.config.ValueKind;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns a value that came by API into a parameter's text. Whoever can edit the files may use all of
 * Camel; whoever only has a token gets plain values, and paths inside the allowed folders.
 */
public final class InputRules {
  private static final int LONGEST = 8000;
  private static final Pattern EXPRESSION =
      Pattern.compile("\\{\\{|\\$(simple)?\\{|RAW[({]|^#(bean|class|type):");
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFEFF\\uFFFE\\uFFFF]");
  private static final Pattern URI_LIKE = Pattern.compile("^[A-Za-z][\\w+.-]+:|^#|\\?");
  private static final Pattern URL = Pattern.compile("https?://[\\w.:\\[\\]-]+(/[\\w./~%-]*)?");

  /** The folders of a home that hold the service's own files. */
  private static final List<String> OWN_FOLDERS = List.of("channels", "config", "data", "routes");

  private final Path home;
  private final List<Path> roots;

  /** Paths may lie in the home folder or in one of the other roots. */
  public InputRules(Path home, List<Path> otherRoots) {
    this.home = home;
    this.roots = Stream.concat(Stream.of(home), otherRoots.stream()).toList();
  }

  /**
   * The text for a value; empty to restore the default.
   *
   * @throws BadInputException naming the parameter, and never quoting the value
   */
  String textOf(Parameter parameter, JsonNode value) {
    String text = plain(parameter, value).strip();
    if (text.isEmpty()) {
      return text;
    }
    ValueKind kind = parameter.kind();
    require(text.length() <= LONGEST, parameter, "may have up to " + LONGEST + " characters");
    require(
        !UNPRINTABLE.matcher(kind == ValueKind.PROSE ? text.replace('\n', ' ') : text).find(),
        parameter,
        "may not hold line breaks or control characters");
    require(
        !EXPRESSION.matcher(text).find(), parameter, "may not hold a placeholder or an expression");
    switch (kind) {
      case CHOICE ->
          require(
              parameter.choices().contains(text),
              parameter,
              "must be one of " + String.join(", ", parameter.choices()));
      case URL ->
          require(URL.matcher(text).matches(), parameter, "must be a plain http or https address");
      case FOLDER, FILE, SUBFOLDER, REMOTE -> checkPath(parameter, text);
      default -> {}
    }
    return text;
  }

  private static String plain(Parameter parameter, JsonNode value) {
    if (value.isTextual() && value.asText().isBlank()) {
      return "";
    }
    return switch (parameter.kind()) {
      case FLAG -> {
        require(value.isBoolean(), parameter, "must be true or false");
        yield value.asText();
      }
      case NUMBER -> {
        require(
            value.asText().matches("-?\\d{1,9}(\\.\\d{1,20})?(E-\\d)?"),
            parameter,
            "must be a number");
        yield new BigDecimal(value.asText()).stripTrailingZeros().toPlainString();
      }
      case LIST -> {
        require(value.isArray(), parameter, "must be a list of texts");
        List<String> items = new ArrayList<>();
        for (JsonNode item : value) {
          require(
              item.isTextual() && !item.asText().contains(","),
              parameter,
              "must be a list of texts without commas");
          items.add(item.asText().strip());
        }
        yield String.join(", ", items);
      }
      default -> {
        require(value.isTextual(), parameter, "must be a text");
        yield value.asText().replace("\r\n", "\n").replace('\t', ' ');
      }
    };
  }

  private void checkPath(Parameter parameter, String text) {
    require(!URI_LIKE.matcher(text).find(), parameter, "must be a plain path, not a URI");
    if (parameter.kind() == ValueKind.SUBFOLDER) {
      boolean leaves =
          text.matches("([/\\\\]|\\w:).*") || List.of(text.split("[/\\\\]")).contains("..");
      require(!leaves, parameter, "must be a subfolder, without '..' or a leading slash");
    } else if (parameter.kind() != ValueKind.REMOTE) {
      Path path = real(parameter, text);
      require(
          roots.stream().anyMatch(root -> path.startsWith(real(parameter, root.toString()))),
          parameter,
          "must lie inside the home folder or a folder listed in server.channel_roots");
      boolean own =
          real(parameter, "").startsWith(path)
              || OWN_FOLDERS.stream().anyMatch(folder -> path.startsWith(real(parameter, folder)));
      require(
          parameter.kind() == ValueKind.FILE || !own,
          parameter,
          "may not be a folder with Restaple's own files");
    }
  }

  /** Follows the links in as much of a path as exists. */
  private Path real(Parameter parameter, String text) {
    try {
      Path path = home.resolve(text).toAbsolutePath().normalize();
      Path known = path;
      while (!Files.exists(known, LinkOption.NOFOLLOW_LINKS) && known.getParent() != null) {
        known = known.getParent();
      }
      return known.toRealPath().resolve(known.relativize(path));
    } catch (InvalidPathException | IOException e) {
      throw new BadInputException(parameter.name() + " is not a path that can be followed", e);
    }
  }

  private static void require(boolean holds, Parameter parameter, String problem) {
    if (!holds) {
      throw new BadInputException(parameter.name() + " " + problem);
    }
  }
}
