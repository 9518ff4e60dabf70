package io.restaple.channel.edit;

import io.restaple.batch.BadInputException;
import io.restaple.channel.ChannelFile;
import io.restaple.config.YamlFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Changes parameters in the text of a channel file, and leaves its comments and order alone. */
final class ChannelText {
  private static final Pattern PLAIN = Pattern.compile("(?!null$)\\w([\\w./ -]*\\w)?");

  private final String text;
  private final YamlFile yaml;
  private final MappingNode route;

  private ChannelText(Path path, String text) {
    this.text = text.endsWith("\n") ? text : text + "\n";
    this.yaml = YamlFile.parse(path, this.text);
    MappingNode entry = (MappingNode) ((SequenceNode) yaml.root().orElseThrow()).getValue().get(0);
    this.route = (MappingNode) entry.getValue().get(0).getValueNode();
  }

  static ChannelFile blank(Path path, ChannelType type) {
    String text = "- templatedRoute:\n    routeTemplateRef: " + type.kind().label() + "\n";
    return ChannelFile.parse(path, text);
  }

  static Map<String, String> parametersOf(ChannelFile file) {
    Map<String, String> texts = new LinkedHashMap<>();
    file.parameters().forEach((name, value) -> texts.put(name, value.text()));
    return texts;
  }

  /** Takes a file with nothing but its templated route. */
  static boolean isEditable(ChannelFile file) {
    ChannelText text = new ChannelText(file.path(), file.text());
    boolean inLine =
        text.entry(text.route, "parameters")
            .map(NodeTuple::getValueNode)
            .filter(
                node -> node instanceof SequenceNode list && list.getFlowStyle() == FlowStyle.FLOW)
            .isPresent();
    return text.route.getFlowStyle() != FlowStyle.FLOW && !inLine;
  }

  /**
   * Sets each parameter to its new value; an empty one takes it out.
   *
   * @throws BadInputException if the result would not read back as exactly that
   */
  static String with(ChannelFile file, Map<String, String> changes) {
    String text = file.text();
    Map<String, String> expected = parametersOf(file);
    for (Map.Entry<String, String> change : changes.entrySet()) {
      text = new ChannelText(file.path(), text).set(change.getKey(), change.getValue());
      expected.compute(
          change.getKey(), (name, old) -> change.getValue().isEmpty() ? null : change.getValue());
      if (!parametersOf(ChannelFile.parse(file.path(), text)).equals(expected)) {
        throw new BadInputException(
            change.getKey() + " cannot be changed without harm to the file");
      }
    }
    return text;
  }

  private String set(String name, String value) {
    Optional<MappingNode> item =
        items().stream().filter(i -> yaml.scalar(part(i, "name")).equals(name)).findFirst();
    if (item.isEmpty()) {
      return value.isEmpty() ? text : add("- {name: " + name + ", value: " + scalar(value) + "}\n");
    }
    if (value.isEmpty()) {
      return text.substring(0, lineStart(item.get())) + text.substring(lineEnd(item.get()));
    }
    Node old = part(item.get(), "value");
    String before = text.substring(0, start(old));
    return before + (before.endsWith(":") ? " " : "") + scalar(value) + text.substring(end(old));
  }

  private String add(String line) {
    List<MappingNode> items = items();
    if (!items.isEmpty()) {
      MappingNode last = items.get(items.size() - 1);
      int from = lineStart(last);
      return insert(lineEnd(last), " ".repeat(text.indexOf('-', from) - from) + line);
    }
    String indent = " ".repeat(route.getStartMark().orElseThrow().getColumn());
    return entry(route, "parameters")
        .map(empty -> insert(lineEnd(empty.getKeyNode()), indent + "  " + line))
        .orElseGet(() -> insert(lineEnd(route), indent + "parameters:\n" + indent + "  " + line));
  }

  private String insert(int at, String lines) {
    return text.substring(0, at) + lines + text.substring(at);
  }

  private List<MappingNode> items() {
    Node parameters = entry(route, "parameters").map(NodeTuple::getValueNode).orElse(null);
    return parameters instanceof SequenceNode list
        ? list.getValue().stream().map(MappingNode.class::cast).toList()
        : List.of();
  }

  private Optional<NodeTuple> entry(MappingNode mapping, String key) {
    return mapping.getValue().stream()
        .filter(e -> yaml.scalar(e.getKeyNode()).equals(key))
        .findFirst();
  }

  private Node part(MappingNode item, String key) {
    return entry(item, key).orElseThrow().getValueNode();
  }

  /** The start of the line with an item's dash. */
  private int lineStart(Node item) {
    return text.lastIndexOf('\n', text.lastIndexOf('-', start(item))) + 1;
  }

  private int lineEnd(Node node) {
    return text.indexOf('\n', end(node)) + 1;
  }

  private int start(Node node) {
    return offset(node.getStartMark());
  }

  /** After a node's last character. A block's own end mark lies beyond the comments after it. */
  private int end(Node node) {
    if (node instanceof MappingNode block && block.getFlowStyle() != FlowStyle.FLOW) {
      return end(block.getValue().get(block.getValue().size() - 1).getValueNode());
    }
    return Math.max(
        start(node), text.substring(0, offset(node.getEndMark())).stripTrailing().length());
  }

  private int offset(Optional<Mark> mark) {
    return text.offsetByCodePoints(0, mark.orElseThrow().getIndex());
  }

  private static String scalar(String value) {
    return PLAIN.matcher(value).matches()
        ? value
        : '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + '"';
  }
}
