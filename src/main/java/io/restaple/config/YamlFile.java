package io.restaple.config;

import io.restaple.batch.BadInputException;
import java.nio.file.Path;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/**
 * A YAML file as nodes that know their line, so that errors can name it. Errors never quote the
 * file, which may hold secrets.
 *
 * @param root empty for a file with nothing but comments
 */
public record YamlFile(Path file, Optional<Node> root) {

  public static YamlFile read(Path file) {
    return parse(file, TextFile.read(file));
  }

  /**
   * Parses text that was read from, or is meant for, a file.
   *
   * @throws BadInputException naming the file and line of a syntax error
   */
  public static YamlFile parse(Path file, String text) {
    try {
      // An unquoted {{placeholder}} is a mapping used as a key; scalar() explains it, with the
      // line.
      LoadSettings settings = LoadSettings.builder().setAllowNonScalarKeys(true).build();
      return new YamlFile(file, new Compose(settings).composeString(text));
    } catch (MarkedYamlEngineException e) {
      throw new BadInputException(origin(file, e.getProblemMark()) + ": " + e.getProblem());
    } catch (YamlEngineException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** The file and line of a node. */
  public String origin(Node node) {
    return origin(file, node.getStartMark());
  }

  private static String origin(Path file, Optional<Mark> mark) {
    return file + mark.map(m -> ":" + (m.getLine() + 1)).orElse("");
  }

  /** The text of a single value; empty for YAML's null. */
  public String scalar(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw new BadInputException(
          origin(node) + ": expected a single value; put it in quotes if it starts with { or [");
    }
    boolean isNull = scalar.isPlain() && scalar.getValue().matches("~|null");
    return isNull ? "" : scalar.getValue();
  }
}
